package org.orrery.processor.source;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavadocTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Holds {@code List<T>} in {@code {a}}.                 | Holds List<T> in {a}.
            See {@link org.orrery.component.Context#time}.        | See Context.time.
            See {@link #set(int, long) the setter} or {@link #x}. | See the setter or x.
            <b>Never</b> &lt; 0, &copy; $1 or a < b.              | Never < 0, &copy; $1 or a < b.
            First. <p>Second.                                     | First.
            """)
    void flattensMarkup(String comment, String text) {
        assertThat(new Javadoc(comment).summary()).isEqualTo(text);
    }

    @Test
    void separatesTheSummaryFromLaterParagraphsAndTags() {
        Javadoc javadoc =
                new Javadoc(" Two\n lines.\n\n More.\n\n @param level how\n     high\n @param l other\n @return x\n");
        assertThat(javadoc.summary()).isEqualTo("Two lines.");
        assertThat(javadoc.parameter("level")).isEqualTo("how high");
        assertThat(javadoc.parameter("l")).isEqualTo("other");
        assertThat(javadoc.parameter("absent")).isEmpty();
    }

    @Test
    void hasNoSummaryWithoutText() {
        assertThat(new Javadoc("").summary()).isEmpty();
        assertThat(new Javadoc("@param a only a tag").summary()).isEmpty();
    }
}
