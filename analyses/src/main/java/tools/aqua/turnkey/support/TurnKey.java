package tools.aqua.turnkey.support;

import dev.heddle.solver.Z3Natives;
import java.io.InputStream;
import java.util.function.Function;

/**
 * Takes the place of the loader that Z3's Java binding calls by this name. The original unpacks 34 MB on every start
 * and leaves them behind when its process is killed.
 */
public final class TurnKey {
    private TurnKey() {}

    public static void load(String unusedPrefix, Function<String, InputStream> unusedResources) {
        Z3Natives.load();
    }
}
