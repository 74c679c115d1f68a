package org.orrery.itests.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.JavascriptExecutor;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The console as its user has it. Each step waits until the page allows it. */
final class Tab {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final WebDriver driver;

    Tab(WebDriver driver) {
        this.driver = driver;
    }

    static void eventually(ThrowingRunnable check) {
        await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(check);
    }

    void load(String address) {
        driver.get(address);
    }

    void connect(String link) {
        load(link);
        awaitText(".link", "Live");
    }

    void reload() {
        driver.navigate().refresh();
    }

    /** Leaves the console, and has the browser forget it. */
    void leave() {
        script("if (location.protocol === 'http:') localStorage.clear()");
        load("about:blank");
    }

    String address() {
        return driver.getCurrentUrl();
    }

    void open(String page) {
        click("nav a[href='#/" + page + "']");
        awaitCount(".page." + page, 1);
    }

    /** Types into whatever has the focus. */
    void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Replaces the page's search. */
    void search(String query) {
        eventually(() -> find("main .search input").sendKeys(Keys.chord(Keys.CONTROL, "a"), query));
    }

    /** Sends a command of one argument from its page, and waits for its success. */
    void send(String command, String argument) {
        open("commands");
        int sent = texts(".history .badge").size();
        search(command);
        type(Keys.ENTER, argument, Keys.ENTER);
        eventually(() -> assertThat(texts(".history .badge")).hasSize(sent + 1).startsWith("Success"));
    }

    void click(String selector) {
        eventually(() -> find(selector).click());
    }

    /** Sends the second click of a double click, as it comes when the first has been dealt with. */
    void clickAgain(String label) {
        script("arguments[0].dispatchEvent(new MouseEvent('click', {detail: 2, cancelable: true}))", button(label));
    }

    void press(String label) {
        eventually(() -> {
            WebElement button = button(label);
            assertThat(button.isEnabled()).as(label).isTrue();
            button.click();
        });
    }

    WebElement button(String label) {
        return driver.findElement(By.xpath("//button[starts-with(normalize-space(), '" + label + "')]"));
    }

    void pick(Path file) {
        eventually(() -> find("input[type=file]:enabled").sendKeys(file.toString()));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** The text of each match, all read at one moment, with its white space made plain. */
    List<String> texts(String selector) {
        String read = "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)";
        return ((List<?>) script(read, selector))
                .stream()
                        .map(text -> text.toString().strip().replaceAll("\\s+", " "))
                        .toList();
    }

    /** Waits until one match has all of some passages. */
    void awaitText(String selector, String... passages) {
        eventually(() -> assertThat(texts(selector))
                .as(selector)
                .anySatisfy(text -> assertThat(text).contains(passages)));
    }

    void awaitCount(String selector, int count) {
        eventually(() -> assertThat(texts(selector)).as(selector).hasSize(count));
    }

    Object script(String script, Object... arguments) {
        return ((JavascriptExecutor) driver).executeScript(script, arguments);
    }

    /** The warnings and errors in the browser's log since this was last asked. */
    List<String> takeLog() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }
}
