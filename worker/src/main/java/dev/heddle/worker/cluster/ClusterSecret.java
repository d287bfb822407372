package dev.heddle.worker.cluster;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What a coordinator and its workers sign their messages with. */
public final class ClusterSecret {
    /** Known to everybody, and so fit only for loopback. */
    public static final ClusterSecret NONE = new ClusterSecret("");

    private static final String ALGORITHM = "HmacSHA256";

    private final String text;

    public ClusterSecret(String text) {
        this.text = text;
    }

    public boolean isSet() {
        return !text.isEmpty();
    }

    Mac newMac() {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(("heddle " + text).getBytes(StandardCharsets.UTF_8), ALGORITHM));
            return mac;
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
