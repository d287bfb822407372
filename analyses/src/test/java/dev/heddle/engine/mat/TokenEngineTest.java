package dev.heddle.engine.mat;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.engine.Property;
import dev.heddle.engine.Result;
import dev.heddle.engine.Verdict;
import dev.heddle.testing.EngineContract;
import dev.heddle.testing.Programs;
import dev.heddle.testing.Tasks;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TokenEngineTest extends EngineContract {
    @Override
    protected String engine() {
        return "token";
    }

    /** With a pass between any two accesses, the solver needs most of a minute for each proof about the accounts. */
    @Override
    protected Set<String> mayLeaveOpen() {
        return Set.of("endless_locked_pair.c:assertion", "lock_per_account.c");
    }

    @Override
    protected int randomPrograms() {
        return 12;
    }

    @ParameterizedTest
    @EnumSource(names = {"ASSERTION", "RACE"})
    void provesTheAccountsWithOneDepositFewer(Property property) {
        String text = new String(Programs.resource("cases/lock_per_account.c").orElseThrow(), StandardCharsets.UTF_8)
                .replaceAll("#include .*", "")
                .replace("operation(accounts[1], 2);", "if (arg) operation(accounts[1], 4);")
                .replace("&b, 0, teller, 0", "&b, 0, teller, &b");
        Result result = Tasks.check(Programs.ofText(text), property, engine());

        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.stats().get("solverCalls")).isPositive();
    }

    @Test
    void startsFromTheInitialValuesWhenMainBeginsWithASharedAccess() {
        Result result = Tasks.check(Programs.ofText("""
                pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
                int n;
                void *work(void *arg) { pthread_mutex_lock(&m); n = 86; pthread_mutex_unlock(&m); return 0; }
                int main(void) {
                    pthread_t t;
                    pthread_mutex_lock(&m);
                    pthread_create(&t, 0, work, 0);
                    assert(n == 0);
                    pthread_mutex_unlock(&m);
                }
                """), Property.ASSERTION, engine());

        assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
        assertThat(result.stats().get("solverCalls")).isPositive();
    }
}
