package org.wavedrive.report;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.samskivert.mustache.Mustache;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.wavedrive.config.Source;

/** The frame that every HTML report shares. A page is one file that holds its styles, data and scripts, and loads nothing. */
public final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private Page() {}

    /**
     * Returns a page.
     *
     * @param owner the class beside which the body's template {@code body.html} and its script {@code plots.js} lie
     * @param values what the template shows; it escapes all text
     * @param data what the script plots
     * @param origin a sentence that says whether the figures are simulated or measured
     */
    public static String of(
            Class<?> owner,
            String title,
            Map<String, Object> values,
            JsonElement data,
            Provenance provenance,
            String origin) {
        Map<String, Object> page = new HashMap<>();
        page.put("title", title);
        page.put(
                "body",
                Mustache.compiler()
                        .compile(Source.ofResource(owner, "body.html").text())
                        .execute(values));
        page.put("provenance", provenance.rows());
        page.put("origin", origin);
        // Gson writes <, > and & as escapes, so no name can close the script element that holds the data.
        page.put("data", new Gson().toJson(data));
        page.put("library", resource(UPLOT + "dist/uPlot.iife.min.js"));
        page.put("licence", resource(UPLOT + "LICENSE"));
        page.put("style", resource(UPLOT + "dist/uPlot.min.css") + resource("page.css"));
        page.put(
                "script",
                resource("page.js") + Source.ofResource(owner, "plots.js").text());
        return Mustache.compiler().compile(resource("page.html")).execute(page);
    }

    /**
     * Packs a series for a page's script, as Base64 of 32-bit floats. They count from the minimum value, so a small ripple on
     * a large value keeps its digits.
     */
    public static JsonObject packed(double[] values) {
        double origin = DoubleStream.of(values).filter(Double::isFinite).min().orElse(0);
        byte[] bytes = new byte[Float.BYTES * values.length];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        DoubleStream.of(values).forEach(value -> buffer.putFloat((float) (value - origin)));
        return Json.object(
                "origin",
                origin,
                "floats",
                Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
    }

    private static String resource(String path) {
        return Source.ofResource(Page.class, path).text();
    }
}
