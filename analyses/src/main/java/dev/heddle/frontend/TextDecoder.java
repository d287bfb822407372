package dev.heddle.frontend;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns a text file into a string, however an editor saved it. */
public final class TextDecoder {
    private static final int SAMPLE_BYTES = 512;

    private TextDecoder() {}

    /**
     * Decodes UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, and any byte that is not UTF-8 as Latin-1. Every line ends in a
     * single line feed.
     */
    public static String decode(byte[] bytes) {
        String text = wideCharset(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> decodeNarrow(bytes));
        int start = 0;
        while (text.startsWith("\uFEFF", start)) {
            start++;
        }
        return text.substring(start).replace("\r\n", "\n").replace('\r', '\n');
    }

    private static String decodeNarrow(byte[] bytes) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        while (utf8.decode(input, text, true).isError()) {
            text.put((char) Byte.toUnsignedInt(input.get()));
        }
        return text.flip().toString();
    }

    private static Optional<Charset> wideCharset(byte[] bytes) {
        int[] zeros = new int[4];
        int sample = Math.min(bytes.length, SAMPLE_BYTES);
        for (int index = 0; index < sample; index++) {
            zeros[index % 4] += bytes[index] == 0 ? 1 : 0;
        }
        // Source text is mostly ASCII, so the high bytes of a wide encoding are mostly zero.
        int most = sample / 8;
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || (zeros[1] > most && zeros[2] > most && zeros[0] <= most)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF) || (zeros[1] > most && zeros[2] > most && zeros[3] <= most)) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (startsWith(bytes, 0xFF, 0xFE) || (zeros[1] > most && zeros[3] > most && zeros[0] <= most)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (startsWith(bytes, 0xFE, 0xFF) || (zeros[0] > most && zeros[2] > most && zeros[1] <= most)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        return bytes.length >= prefix.length
                && IntStream.range(0, prefix.length).allMatch(index -> bytes[index] == (byte) prefix[index]);
    }
}
