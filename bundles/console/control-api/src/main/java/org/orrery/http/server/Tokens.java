package org.orrery.http.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Pattern;
import org.orrery.control.wire.PrivateFolder;

/** The two secrets that open the API. They outlive a restart, so that a page or a script goes on by itself. */
public final class Tokens {

    private static final int RANDOM_BYTES = 32;
    private static final Pattern FORM = Pattern.compile("[\\w-]{43}");

    private final String full;
    private final String readOnly;

    private Tokens(String full, String readOnly) {
        this.full = full;
        this.readOnly = readOnly;
    }

    /** Reads them, and makes any that is missing or damaged. */
    public static Tokens in(PrivateFolder folder) throws IOException {
        return new Tokens(token(folder, "token"), token(folder, "read-token"));
    }

    public String full() {
        return full;
    }

    Access accessOf(String given) {
        return is(full, given) ? Access.FULL : is(readOnly, given) ? Access.READ : Access.NONE;
    }

    /** It takes as long wherever the two differ. */
    private static boolean is(String token, String given) {
        return MessageDigest.isEqual(token.getBytes(UTF_8), given.getBytes(UTF_8));
    }

    private static String token(PrivateFolder folder, String name) throws IOException {
        Path file = folder.path().resolve(name);
        String kept = Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
        if (FORM.matcher(kept).matches()) {
            return kept;
        }
        byte[] random = new byte[RANDOM_BYTES];
        new SecureRandom().nextBytes(random);
        String token = Base64.getUrlEncoder().withoutPadding().encodeToString(random);
        folder.write(name, token + "\n");
        return token;
    }
}
