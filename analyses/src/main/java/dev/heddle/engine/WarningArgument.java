package dev.heddle.engine;

import dev.heddle.facts.SitePair;
import dev.heddle.model.Site;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the job of one race warning is given.
 *
 * @param alsoOpen the numbers of the warnings that it can confirm besides its own
 */
record WarningArgument(List<SitePair> pairs, List<Integer> alsoOpen) {
    private static final Pattern PAIR = Pattern.compile("(\\d+):(\\d+)-(\\d+):(\\d+)");

    String write() {
        String own = pairs.stream()
                .map(pair -> pair.first().procedure() + ":" + pair.first().index() + "-"
                        + pair.second().procedure() + ":" + pair.second().index())
                .collect(Collectors.joining(" "));
        return alsoOpen.isEmpty()
                ? own
                : own + ";" + NumberList.write(alsoOpen.stream().mapToInt(number -> number));
    }

    static WarningArgument read(String text) {
        int end = text.indexOf(';');
        return new WarningArgument(
                PAIR.matcher(text)
                        .results()
                        .map(pair -> new SitePair(site(pair, 1), site(pair, 3)))
                        .toList(),
                end < 0 ? List.of() : NumberList.read(text.substring(end + 1)));
    }

    private static Site site(MatchResult pair, int group) {
        return new Site(Integer.parseInt(pair.group(group)), Integer.parseInt(pair.group(group + 1)));
    }
}
