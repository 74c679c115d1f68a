package org.orrery.itests.browser;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The installed browser, headless and with a fresh profile. Nothing is ever downloaded. */
final class Chromium implements AutoCloseable {
    private final ChromeDriverService service;
    private final RemoteWebDriver driver;
    private final Path downloads;

    /** Where there is no browser this skips the calling tests, or fails them if one is required. */
    Chromium(Path folder) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(find("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1400,900",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        downloads = Files.createDirectory(folder.resolve("downloads"));
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(find("chromedriver"))
                .usingAnyFreePort()
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    WebDriver driver() {
        return driver;
    }

    Path downloads() {
        return downloads;
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }

    private static File find(String program) {
        String property = "orrery." + program;
        Optional<Path> found = Optional.ofNullable(System.getProperty(property))
                .map(named -> Stream.of(Path.of(named)))
                .orElseGet(() -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, program)))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isPresent()) {
            return found.get().toFile();
        }
        String problem = program + " was not found. Install it, or name it with -D" + property + "=PATH.";
        if (Boolean.getBoolean("orrery.browser.required")) {
            throw new IllegalStateException(problem);
        }
        System.err.println("[WARNING] Skipped the console's browser tests: " + problem);
        return abort(problem);
    }
}
