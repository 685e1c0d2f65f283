package org.qderive.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.qderive.check.Verification;

/** The page in headless Chromium. The tests are skipped without one, unless all peers are required. Pictures go to the build's folder. */
class BrowserTest {
    @TempDir
    static Path downloads;

    private static ChromeDriver browser;

    private final Workbench workbench = Served.workbench(Duration.ofMinutes(1));

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    @BeforeAll
    static void openBrowser() {
        Optional<File> driver = onPath("chromedriver");
        Optional<File> chromium = onPath("chromium", "chromium-browser");
        boolean present = driver.isPresent() && chromium.isPresent();
        assertThat(present || !Boolean.getBoolean("qderive.peers"))
                .as("Chromium and its driver are installed")
                .isTrue();
        assumeTrue(present, "Chromium or its driver is not installed");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage")
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                downloads.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.get())
                        .build(),
                options);
    }

    @AfterAll
    static void closeBrowser() {
        Optional.ofNullable(browser).ifPresent(ChromeDriver::quit);
    }

    @BeforeEach
    void openPage() {
        resize(1280, 760);
        browser.get(workbench.address().toString());
        awaitText("results", "λ");
    }

    /** A script's error, or a load that the page's policy refused, would be in the log. */
    @AfterEach
    void nothingWentWrong() {
        List<LogEntry> log = browser.manage().logs().get("browser").getAll();
        browser.get("about:blank");
        workbench.close();
        assertThat(log).isEmpty();
    }

    private static void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static void awaitText(String id, String text) {
        Served.await(
                "#" + id + " shows " + text,
                () -> Boolean.TRUE.equals(browser.executeScript(
                        "const panel = document.getElementById(arguments[0]); return !panel.matches('.stale') && panel.textContent.includes(arguments[1])",
                        id,
                        text)));
    }

    private static void awaitElement(String selector) {
        Served.await(
                selector + " is there",
                () -> !browser.findElements(By.cssSelector(selector)).isEmpty());
    }

    private static void typeModel(String text) {
        find(".CodeMirror").click();
        new Actions(browser)
                .keyDown(Keys.CONTROL)
                .sendKeys("a")
                .keyUp(Keys.CONTROL)
                .perform();
        browser.executeCdpCommand("Input.insertText", Map.of("text", text));
    }

    private static void picture(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target", "screenshots")).resolve(name + ".png"),
                browser.getScreenshotAs(OutputType.BYTES));
    }

    private static String downloaded(String selector, String name) throws IOException {
        find(selector).click();
        Served.await(
                name + " is downloaded", () -> downloads.resolve(name).toFile().length() > 0);
        return Files.readString(downloads.resolve(name));
    }

    @Test
    void answersFollowTheModelAndTheQuestion() throws IOException {
        typeModel(Files.readString(Path.of("../examples/multiple-vacations.yaml")));
        find("#ask").sendKeys("L; W");

        awaitText("results", "W");
        awaitText("results", "θ");
        awaitElement("#diagram:not(.stale) img");
        picture("results");
        find("#ask").sendKeys("; throughput = lambda");
        awaitText("verdicts", "roved");
        find("#derivation-tab").click();
        awaitText("derivation", "balance");
        picture("derivation");
    }

    @Test
    void valuesSlidersAndAPlot() throws IOException {
        find("#ask").sendKeys("L");
        find("#value-lambda").sendKeys("1");
        find("#value-mu").sendKeys("4");
        awaitText("results", "0.33333");

        find("#value-mu + input").sendKeys(Keys.END);
        awaitText("results", "0.25");

        find("#plot-tab").click();
        awaitElement("#plot:not(.stale) img");
        picture("plot");
        assertThat(downloaded("[data-file='plot.csv']", "plot.csv"))
                .startsWith("lambda,L")
                .contains("0.25");
    }

    @Test
    void anErrorIsMarkedAtItsPlaceUntilItIsMended() throws IOException {
        typeModel(Served.QUEUE.replace("death:", "daeth:"));

        awaitText("model-error", "Line 3, column 1");
        assertThat(find(".wrong-place").getText()).isEqualTo("daeth");
        picture("error");

        typeModel("M/M/2");
        awaitText("results", "λ");
        assertThat(browser.findElements(By.className("wrong-place"))).isEmpty();
    }

    @Test
    void aReloadLosesNoText() {
        find("#examples").sendKeys("coin");
        find("#open").sendKeys(Keys.ENTER);
        find("#ask").sendKeys("p(2)");

        browser.navigate().refresh();

        awaitText("results", "0.66666");
        assertThat(find(".CodeMirror").getText()).contains("dtmc");
    }

    @Test
    void longWorkShowsItsStageAndEndsWithStopOrAKeystroke() {
        typeModel(Served.SLOW);
        find("#ask").sendKeys(Served.SLOW_QUESTION);
        awaitText("status", "step by step");

        find("#stop").click();
        Served.await("the work is stopped", () -> !Served.isStepping());
        awaitText("status", "Stopped");

        find("#ask").sendKeys(" ");
        Served.await("the work starts again", Served::isStepping);
        find("#ask").sendKeys("+");
        awaitText("results", "the expression ends");
        Served.await("the old work ends", () -> !Served.isStepping());
    }

    @Test
    void aPaperGetsItsVerdictsByKeyboardInANarrowWindow() throws IOException {
        resize(380, 1100);
        find(".CodeMirror").click();
        for (int stop = 0;
                !"results-tab".equals(browser.switchTo().activeElement().getDomAttribute("id"));
                stop++) {
            assertThat(stop).isLessThan(10);
            new Actions(browser).sendKeys(Keys.TAB).perform();
        }
        picture("narrow");
        new Actions(browser)
                .sendKeys(
                        Keys.ARROW_LEFT, Keys.TAB, Keys.TAB, Keys.TAB, "\\[ L = \\frac{\\lambda}{\\mu + \\lambda} \\]")
                .perform();

        awaitText("review", "efuted");
        assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
        picture("paper");
    }

    @Test
    void aModelsTextStaysText() {
        String markup = "<img id=planted src=x onerror=alert(1)>";
        typeModel("title: '" + markup + "'\n" + Served.QUEUE);
        find("#derivation-tab").click();
        awaitText("derivation", markup);
        typeModel("kind: '" + markup + "'");
        awaitText("model-error", markup);

        assertThat(browser.findElements(By.id("planted"))).isEmpty();
    }

    @Test
    void copiesAndDownloads() throws IOException {
        browser.executeCdpCommand(
                "Browser.grantPermissions",
                Map.of("permissions", List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
        find("#ask").sendKeys("L");
        find("#results-view [data-format=latex_fragment]").click();
        awaitText("status", "Copied");
        assertThat(browser.executeAsyncScript("navigator.clipboard.readText().then(arguments[0])"))
                .asString()
                .contains("\\frac{\\lambda}{\\mu - \\lambda}");

        find("#value-lambda").sendKeys("1");
        find("#value-mu").sendKeys("2");
        assertThat(downloaded("#save", "model.yaml")).isEqualTo(Served.QUEUE);
        assertThat(downloaded("[data-file='diagram.svg']", "diagram.svg")).contains("<svg");
        assertThat(Verification.of(new ByteArrayInputStream(
                        downloaded("[data-of=certificate]", "certificate.json").getBytes(UTF_8))))
                .isInstanceOf(Verification.Accepted.class);
        find("#derivation-tab").click();
        assertThat(downloaded("[data-file='derivation.tex']", "derivation.tex")).startsWith("\\documentclass");
    }
}
