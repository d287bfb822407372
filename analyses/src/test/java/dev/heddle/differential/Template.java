package dev.heddle.differential;

import dev.heddle.model.DataModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** C text with holes, and the grammar that fills them. */
record Template(Family family, String name, Map<String, List<String>> rules, String text) {
    private static final Pattern HOLE = Pattern.compile("@(\\{|\\w+)");
    private static final Pattern RANGE = Pattern.compile("(-?\\d+)\\.\\.(-?\\d+)");

    GeneratedProgram generate(RandomGenerator random, DataModel dataModel) {
        return new GeneratedProgram(this, dataModel, fill(text, random, new HashMap<>()));
    }

    private String fill(String part, RandomGenerator random, Map<String, String> settled) {
        StringBuilder filled = new StringBuilder();
        Matcher hole = HOLE.matcher(part);
        int done = 0;
        while (hole.find(done)) {
            filled.append(part, done, hole.start());
            if (hole.group(1).equals("{")) {
                done = Brackets.closing(part, hole.start(1)) + 1;
                filled.append(choose(Brackets.alternatives(part.substring(hole.end(), done - 1)), random, settled));
            } else {
                done = hole.end();
                filled.append(apply(hole.group(1), random, settled));
            }
        }
        return filled.append(part, done, part.length()).toString();
    }

    private String apply(String rule, RandomGenerator random, Map<String, String> settled) {
        if (!rules.containsKey(rule)) {
            throw new IllegalArgumentException(this + " has no rule " + rule);
        }
        String result = settled.containsKey(rule) ? settled.get(rule) : choose(rules.get(rule), random, settled);
        if (Character.isUpperCase(rule.charAt(0))) {
            settled.put(rule, result);
        }
        return result;
    }

    private String choose(List<String> alternatives, RandomGenerator random, Map<String, String> settled) {
        String choice = alternatives.get(random.nextInt(alternatives.size()));
        Matcher range = RANGE.matcher(choice);
        return range.matches()
                ? Long.toString(random.nextLong(Long.parseLong(range.group(1)), Long.parseLong(range.group(2)) + 1))
                : fill(choice, random, settled);
    }

    @Override
    public String toString() {
        return family + ": " + name;
    }
}
