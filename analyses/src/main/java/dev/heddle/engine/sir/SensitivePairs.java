package dev.heddle.engine.sir;

import dev.heddle.encoding.TimeFrame;
import dev.heddle.terms.bitvector.Term;
import dev.heddle.terms.bitvector.Terms;
import dev.heddle.unroll.Transition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The paper's SS variables: whether a step's transition and a thread's last one are among the SS-Pairs. */
final class SensitivePairs {
    private final Terms terms;
    private final Map<Transition, List<Transition>> partners;
    private final Map<Transition, Term> isLast = new LinkedHashMap<>();

    SensitivePairs(Terms terms, Map<Transition, List<Transition>> partners) {
        this.terms = terms;
        this.partners = partners;
    }

    Term withLastOf(int thread, TimeFrame frame) {
        List<Term> pairs = new ArrayList<>();
        isLast.forEach((earlier, last) -> {
            if (earlier.thread() == thread) {
                pairs.add(terms.and(
                        last,
                        terms.any(partners.getOrDefault(earlier, List.of()).stream()
                                .map(partner -> takes(frame, partner))
                                .toList())));
            }
        });
        return terms.any(pairs);
    }

    /** Moves on to the next frame. */
    void pass(TimeFrame frame) {
        for (Transition transition : partners.keySet()) {
            Term stays = terms.and(
                    terms.not(frame.selected().get(transition.thread())),
                    isLast.getOrDefault(transition, terms.truth(false)));
            isLast.put(transition, terms.or(takes(frame, transition), stays));
        }
    }

    private Term takes(TimeFrame frame, Transition transition) {
        return frame.takes().getOrDefault(transition, terms.truth(false));
    }
}
