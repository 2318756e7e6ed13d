package retinamontage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.jar.JarFile;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;

/** Writes a release's Fiji jar and its ImageJ update site. It runs as a source file, alone. */
final class UpdateSite {
  private static final String INDEX =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <pluginRecords>
        <plugin filename="%s">
          <version checksum="%s" timestamp="%s" filesize="%s">
            <description>Registers and stitches fundus and OCT images.</description>
          </version>
        </plugin>
      </pluginRecords>
      """;

  private UpdateSite() {}

  /** Takes the plugin's jar, the release's folder, and its date as in 2026-12-24T00:00:00Z. */
  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    Path jar = Path.of(args[0]);
    Path site = Path.of(args[1], "update-site");
    String timestamp = args[2].replaceAll("\\D", "");
    String name = "plugins/" + jar.getFileName();
    Files.createDirectories(site.resolve("plugins"));
    Files.copy(jar, site.resolveSibling(jar.getFileName()), REPLACE_EXISTING);
    Files.copy(jar, site.resolve(name + "-" + timestamp), REPLACE_EXISTING);
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(site.resolve("db.xml.gz")))) {
      out.write(
          INDEX.formatted(name, checksum(jar), timestamp, Files.size(jar)).getBytes(ISO_8859_1));
    }
  }

  /**
   * The updater's checksum: SHA-1 of the entries' names and contents, in the order of the names,
   * without the manifest's content and the comments of property files.
   */
  private static String checksum(Path jar) throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-1");
    try (JarFile archive = new JarFile(jar.toFile())) {
      for (String name : archive.stream().map(ZipEntry::getName).sorted().toList()) {
        String content =
            name.equals(JarFile.MANIFEST_NAME)
                ? ""
                : new String(
                    archive.getInputStream(archive.getEntry(name)).readAllBytes(), ISO_8859_1);
        content = name.endsWith(".properties") ? content.replaceAll("(?md)^#.*\\n?", "") : content;
        digest.update((name + content).getBytes(ISO_8859_1));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
