package dev.volfit.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Wraps a report's body into one file that needs nothing else, and may load nothing else. */
final class Page {
  private static final String TESTED_VERSION = "5.3.1";
  private static final String ECHARTS = "META-INF/resources/webjars/echarts/";
  private static final String ITS_VERSION = "META-INF/maven/org.webjars.npm/echarts/pom.properties";

  private Page() {}

  /** Returns the page, with ECharts as {@code loader} finds it. */
  static String of(String title, String body, ClassLoader loader) {
    String library = echarts(loader, "dist/echarts.min.js");
    String script = own("report.js");
    return String.format(
        Locale.ROOT,
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src '%s' '%s'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        <main>
        %s<footer>Made by volfit. Charts by Apache ECharts.
        <details><summary>Its notice and licence</summary><pre>%s</pre></details></footer>
        </main>
        <script>%s</script>
        <script>%s</script>
        </body>
        </html>
        """,
        hash(library),
        hash(script),
        Html.escape(title),
        own("report.css"),
        body,
        Html.escape(echarts(loader, "NOTICE") + echarts(loader, "LICENSE")),
        library,
        script);
  }

  private static String echarts(ClassLoader loader, String file) {
    InputStream properties = loader.getResourceAsStream(ITS_VERSION);
    Matcher version =
        Pattern.compile("(?m)^version=(.*)").matcher(properties == null ? "" : text(properties));
    InputStream in =
        loader.getResourceAsStream(
            ECHARTS + (version.find() ? version.group(1) : TESTED_VERSION) + "/" + file);
    if (in == null) {
      throw new IllegalStateException(
          "a report needs the optional dependency org.webjars.npm:echarts:"
              + TESTED_VERSION
              + ", or another version from 5 on; add it to the class path");
    }
    return text(in);
  }

  private static String own(String file) {
    return text(Objects.requireNonNull(Page.class.getResourceAsStream(file), file));
  }

  /** Ends lines as a browser does before it checks a script against its hash. */
  private static String text(InputStream in) {
    try (in) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\r\n?", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
