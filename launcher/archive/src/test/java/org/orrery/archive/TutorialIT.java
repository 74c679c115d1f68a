package org.orrery.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Does what each block of the tutorial says, in order.
 *
 * <ul>
 *   <li>{@code sh}: each line is typed. {@code orrery run} gets a terminal of its own.
 *   <li>{@code console}: so is each line after a {@code $}. The others must be in its output, with {@code ...} for any text.
 *   <li>Any other is about the last file that the paragraph before it names. A {@code diff} is applied to it. Code is what the
 *       file holds if the paragraph ends in "holds:", and otherwise replaces it.
 * </ul>
 */
class TutorialIT extends Machine {
    private static final Pattern BLOCK =
            Pattern.compile("((?:^[^`\n].*\n|^`[^`].*\n)*)\n```(\\w*)\n((?s:.*?))^```$", Pattern.MULTILINE);
    private static final Pattern FILE = Pattern.compile("(?s).*`([\\w/-]+\\.(?:java|xml|yaml))`.*");

    @Test
    void leadsFromAnEmptyFolderToASwappedComponent() throws IOException {
        String tutorial = Files.readString(Path.of("../../docs/tutorial.md"));
        List<MatchResult> blocks = BLOCK.matcher(tutorial).results().toList();
        assertThat(tutorial.lines().filter(line -> line.contains("```"))).hasSize(2 * blocks.size());
        assertThat(tutorial).contains("$ orrery swap ");

        for (MatchResult block : blocks) {
            follow(block.group(1).strip(), block.group(2), block.group(3));
        }
    }

    private void follow(String paragraph, String language, String body) throws IOException {
        switch (language) {
            case "sh" -> {
                for (String line : body.lines().toList()) {
                    typeAndExpect(List.of(line));
                }
            }
            case "console" -> {
                for (String exchange : body.substring("$ ".length()).split("\n\\$ ")) {
                    typeAndExpect(exchange.lines().toList());
                }
            }
            case "diff" -> patch(fileIn(paragraph), body);
            default -> {
                if (paragraph.endsWith("holds:")) {
                    assertThat(fileIn(paragraph)).content().endsWith(body);
                } else {
                    Files.writeString(fileIn(paragraph), body);
                }
            }
        }
    }

    private void typeAndExpect(List<String> exchange) throws IOException {
        String line = exchange.get(0);
        Pattern expected = Pattern.compile(exchange.stream()
                .skip(1)
                .map(shown -> Arrays.stream(shown.split("\\.\\.\\.", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*", "(?m)^", "$")))
                .collect(Collectors.joining("(?s:.*)")));
        if (line.startsWith("orrery run ")) {
            assertThat(start(line).awaitText("Ctrl-C stops it.")).containsPattern(expected);
        } else if (line.matches("orrery (tlm|events).*")) {
            // What they show follows a tick, which a reader is too slow to notice.
            await().pollInSameThread()
                    .atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(type(line)).containsPattern(expected));
        } else {
            assertThat(type(line)).containsPattern(expected);
        }
    }

    private Path fileIn(String paragraph) {
        Matcher file = FILE.matcher(paragraph);
        assertThat(file.matches()).as("names a file: %s", paragraph).isTrue();
        return currentFolder().resolve(file.group(1));
    }

    private static void patch(Path file, String diff) throws IOException {
        String text = Files.readString(file);
        for (String hunk : diff.split("(?m)^@@\n")) {
            String before = side(hunk, "+");
            assertThat(text).containsOnlyOnce(before);
            text = text.replace(before, side(hunk, "-"));
        }
        Files.writeString(file, text);
    }

    private static String side(String hunk, String leftOut) {
        return hunk.lines()
                .filter(line -> !line.startsWith(leftOut))
                .map(line -> line.isEmpty() ? "\n" : line.substring(1) + "\n")
                .collect(Collectors.joining());
    }
}
