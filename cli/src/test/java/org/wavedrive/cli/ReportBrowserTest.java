package org.wavedrive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** The report in a real browser. */
class ReportBrowserTest {
    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void startTheBrowser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Cli.program("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1200,1000");
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Cli.program("chromedriver").toFile())
                        .build(),
                options);
    }

    @AfterAll
    static void stopTheBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(Object... args) {
        Cli.run(Stream.concat(Stream.of("run", "--out", folder), Stream.of(args))
                .toArray());
        browser.get(folder.resolve("report.html").toUri().toString());
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    private static double number(String expression) {
        return ((Number) browser.executeAsyncScript("requestAnimationFrame(() => arguments[0](" + expression + "))"))
                .doubleValue();
    }

    @Test
    void itShowsTheStaircaseAndEachStepsErrorAndLoadsNothing() {
        open("stepping-positioner");
        assertThat(browser.findElement(By.id("verdict")).getText()).startsWith("Passed: 4 of 4");
        assertThat(browser.findElements(By.cssSelector("figcaption strong")))
                .extracting(WebElement::getText)
                .startsWith("output.position [µm]", "Error of each step [µm]");
        assertThat(number("allPlots[0].data[1].at(-1)")).isCloseTo(400 - 5 - 302 / 80.0, within(0.1));
        assertThat(number("allPlots[1].data[1].length")).isEqualTo(25);
        assertThat(number("performance.getEntriesByType('resource').length")).isZero();
    }

    @Test
    void aRunAndAnAnalysisSayWhatWasRun() {
        open("stepping-positioner", "--set", "name=<b>Heavy</b>", "--set", "load.mass=2 kg");
        assertThat(browser.findElement(By.id("provenance")).getText())
                .contains(
                        "wavedrive run",
                        "stepping-positioner",
                        "name=<b>Heavy</b>",
                        "load.mass=2 kg",
                        Cli.run("--version").out().strip())
                .containsPattern("20\\d\\d-\\d\\d-\\d\\d \\d\\d:");
        Cli.run("bode", "emps", "--effort", "10 N", "--set", "name=<b>Heavy</b>", "--out", folder);
        browser.get(folder.resolve("bode.html").toUri().toString());
        assertThat(browser.findElement(By.id("provenance")).getText())
                .contains("wavedrive bode", "emps", "--effort 10 N", "name=<b>Heavy</b>");
        Cli.run("design", Cli.ROOT.resolve("examples/gear.toml"), "--set", "duty.life=1234 h", "--out", folder);
        browser.get(folder.resolve("design.html").toUri().toString());
        assertThat(browser.findElement(By.tagName("main")).getText()).contains("Bearing life 1234 h");
    }

    @Test
    void draggingZoomsEveryPlotAndTheButtonGoesBack() {
        open("stepping-positioner");

        dragAcrossTheMiddleThird();

        assertThat(number("timePlots.at(-1).scales.x.min")).isCloseTo(0.5, within(0.01));
        assertThat(number("timePlots.at(-1).scales.x.max")).isCloseTo(1, within(0.01));
        browser.findElement(By.id("reset")).click();
        assertThat(number("timePlots.at(-1).scales.x.min")).isZero();
    }

    /** The middle third of a logarithmic axis starts at the cube root of the ratio of its ends. */
    @Test
    void aBodePlotMarksItsMarginsAndZoomsGainAndPhaseTogether() {
        JsonObject bode = Cli.run("bode", "emps", "--json", "--out", folder).json();
        browser.get(folder.resolve("bode.html").toUri().toString());
        double low = number("allPlots[0].scales.x.min");
        double high = number("allPlots[0].scales.x.max");
        double top = number("allPlots[0].scales.y.max");

        assertThat(number("allPlots[2].chart.marks[0].to"))
                .isCloseTo(-20 * Math.log10(bode.get("gain_margin").getAsDouble()), within(1e-9));
        assertThat(number("allPlots[3].chart.marks[0].x"))
                .isEqualTo(bode.get("crossover").getAsDouble());
        assertThat(number("allPlots[3].chart.marks[0].to"))
                .isCloseTo(Math.toDegrees(bode.get("phase_margin").getAsDouble()) - 180, within(1.0));

        dragAcrossTheMiddleThird();

        assertThat(number("allPlots[1].scales.x.min")).isCloseTo(low * Math.cbrt(high / low), withinPercentage(5));
        assertThat(number("allPlots[0].scales.y.max")).isLessThan(top - 10);
        browser.findElement(By.id("reset")).click();
        assertThat(number("allPlots[1].scales.x.min")).isEqualTo(low);
        assertThat(number("allPlots[0].scales.y.max")).isEqualTo(top);
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    }

    private static void dragAcrossTheMiddleThird() {
        WebElement plot = browser.findElement(By.className("u-over"));
        int width = plot.getSize().getWidth();
        new Actions(browser)
                .moveToElement(plot, -width / 6, 0)
                .clickAndHold()
                .moveByOffset(width / 6, 0)
                .moveByOffset(width / 6, 0)
                .release()
                .perform();
    }

    @Test
    void aLogsColumnNamesStayTextInItsPlots() throws IOException {
        String name = "</script><img src=x onerror=alert(1)>";
        Cli.run("log", Files.writeString(folder.resolve("t.csv"), "t [s]," + name + "\n0,1\n0.5,2\n"), "--out", folder);
        browser.get(folder.resolve("log.html").toUri().toString());

        assertThat(browser.findElement(By.className("legend")).getText()).isEqualTo(name);
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    }

    @Test
    void aSpikeOfOneStepBetweenTheTracesSamplesIsPlotted() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("spike.toml"),
                "duration = '20 s'\nat = [{ time = '7.00025 s', voltage = '12 V' }, { time = '7.0003 s', voltage = '0 V' }]");
        open("stepping-positioner", scenario, "--record", "motor.voltage");
        assertThat(number("Math.max(...allPlots[0].data[1])")).isEqualTo(12);
    }

    @Test
    void namesFromFilesStayText() {
        String name = "</script></title><img src=x onerror=alert(1)>{{{data}}}<!--";
        open(
                "stepping-positioner",
                "--set",
                "name=" + name,
                "--set",
                "screw.name=" + name,
                "--set",
                "expect.1.name=" + name,
                "--record",
                name + ".twist");
        assertThat(browser.findElement(By.tagName("h1")).getText()).isEqualTo(name);
        assertThat(browser.findElement(By.id("expectations")).getText()).contains(name);
        assertThat(browser.findElement(By.tagName("figcaption")).getText()).startsWith(name + ".twist");
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    }
}
