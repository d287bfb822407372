package dev.heddle.coordinator.report.format;

import dev.heddle.coordinator.report.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis's range, which ends at round numbers, and its marks. */
record Scale(boolean log, double least, double most, List<Double> ticks) {
    private static final int MAX_TICKS = 8;
    private static final double[] ROUND = {1, 2, 5};

    /** A linear one counts, from 0. */
    static Scale covering(boolean log, DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        if (range.getCount() == 0) {
            range.accept(1);
        }
        List<Double> ticks = log ? logTicks(range.getMin(), range.getMax()) : linearTicks(range.getMax());
        return new Scale(log, ticks.get(0), ticks.get(ticks.size() - 1), ticks);
    }

    static String label(double value) {
        BigDecimal round = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
        return value >= 100 ? Unit.COUNT.format(value) : round.toPlainString();
    }

    /** From 0 at the axis's start to 1 at its end. */
    double place(double value) {
        return log ? Math.log(value / least) / Math.log(most / least) : (value - least) / (most - least);
    }

    private static List<Double> linearTicks(double most) {
        for (double power = 1; ; power *= 10) {
            for (double round : ROUND) {
                double step = round * power;
                if (most / step <= MAX_TICKS) {
                    return IntStream.rangeClosed(0, (int) Math.ceil(most / step))
                            .mapToObj(tick -> tick * step)
                            .toList();
                }
            }
        }
    }

    /** At 1, 2 and 5 if those are few enough, and otherwise at powers of ten. */
    private static List<Double> logTicks(double least, double most) {
        List<Double> fine = around(least, most, ROUND);
        return fine.size() <= MAX_TICKS ? fine : around(least, most, 1);
    }

    private static List<Double> around(double least, double most, double... rounds) {
        List<Double> ticks = new ArrayList<>();
        for (int exponent = (int) Math.floor(Math.log10(least)) - 1; ; exponent++) {
            for (double round : rounds) {
                double tick =
                        BigDecimal.valueOf(round).scaleByPowerOfTen(exponent).doubleValue();
                if (tick <= least) {
                    ticks.clear();
                }
                ticks.add(tick);
                if (tick >= most && ticks.size() > 1) {
                    return List.copyOf(ticks);
                }
            }
        }
    }
}
