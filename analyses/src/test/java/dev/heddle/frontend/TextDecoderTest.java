package dev.heddle.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextDecoderTest {
    @ParameterizedTest
    @CsvSource({"c3a9e282ac, é€", "e9e0fc, éàü", "c3a920e920c3a9, é é é", "efbbbf61e9, aé", "61c3, aÃ"})
    void aByteThatIsNotUtf8LeavesTheRestAlone(String bytes, String text) {
        assertThat(TextDecoder.decode(HexFormat.of().parseHex(bytes))).isEqualTo(text);
    }
}
