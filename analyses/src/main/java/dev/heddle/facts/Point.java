package dev.heddle.facts;

import dev.heddle.model.Instruction;
import dev.heddle.model.Site;
import dev.heddle.model.Statement;

/** A statement in a context. */
public record Point(Context context, int index) {
    public Site site() {
        return new Site(context.procedureIndex(), index);
    }

    public Statement statement() {
        return context.procedure().statements().get(index);
    }

    public Instruction instruction() {
        return statement().instruction();
    }
}
