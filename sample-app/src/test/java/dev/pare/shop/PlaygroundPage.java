package dev.pare.shop;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The playground as a visitor uses it. Each action returns when its answers are on the page. */
record PlaygroundPage(ChromeDriver browser, String origin) {

    void open(String fragment) {
        browser.get("about:blank");
        browser.get(origin + "/" + fragment);
        settle();
    }

    void screen(int width, int height, String colours) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of(
                        "features",
                        List.of(
                                Map.of("name", "prefers-color-scheme", "value", colours),
                                Map.of("name", "prefers-reduced-motion", "value", "reduce"))));
    }

    void click(String css) {
        find(css).click();
        settle();
    }

    void caller(String name) {
        click("[name=caller][value=" + name + "] + span");
    }

    void endpoint(String path) {
        click("#endpoint [value='" + path + "']");
    }

    void tick(String path) {
        click("#tree [value='" + path + "']");
    }

    void type(String parameter, String text) {
        WebElement input = find("#" + parameter);
        input.clear();
        input.sendKeys(text, Keys.ENTER);
        settle();
    }

    void press(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
        settle();
    }

    WebElement find(String css) {
        return browser.findElement(By.cssSelector(css));
    }

    String text(String css) {
        return find(css).getDomProperty("textContent");
    }

    String value(String parameter) {
        return find("#" + parameter).getDomProperty("value");
    }

    /** One property of each element that matches. */
    List<String> all(String css, String property) {
        List<?> values = (List<?>) browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each[arguments[1]])", css, property);
        return values.stream().map(String::valueOf).toList();
    }

    /** The JSON in a pane without its layout, and with single quotes for double ones. */
    String json(String pane) {
        return all("#" + pane + " .json > div", "textContent").stream()
                .map(line -> line.strip().replaceFirst("^(\"[^\"]*\":) ", "$1"))
                .reduce("", String::concat)
                .replace('"', '\'');
    }

    void until(String script) {
        await().atMost(Duration.ofSeconds(60))
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(30))
                .until(() -> Boolean.TRUE.equals(browser.executeScript("return " + script)));
    }

    void screenshot(String name) throws IOException {
        Path directory = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(directory.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    private void settle() {
        until("document.getElementById('answers').ariaBusy === 'false'");
    }
}
