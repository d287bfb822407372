package dev.heddle.coordinator.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class TokenLimitTest {
    @Test
    void refusesTheFirstTokenTooMany() {
        TokenLimit limit = new TokenLimit(4 * 128);
        limit.check("[1, 2]".getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> limit.check("[1, 2, 3]".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("at most 4 tokens");
    }
}
