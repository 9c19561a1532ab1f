package org.hlscan.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hlscan.study.ExampleStudies.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Each limit refuses what is past it. Those that take gigabytes to reach are lowered here. */
class FileLimitsTest extends FileTestBase {
  private static Rows tabs(String text) {
    return new Tokenizer("data", new StringReader(text), Dialect.TABS);
  }

  @Test
  void charactersInACell() {
    String cell = "x".repeat(FileLimits.CELL_CHARACTERS);
    assertEquals(1, rows("gene,a\n" + cell + ",1\n").size());
    assertRefused(() -> rows("gene,a\n" + cell + "x,1\n"), "line 2, column 1", "1,000,000");
    assertRefused(() -> rows("gene,a\ng,1\ng,\"" + cell + cell), "line 3, column 2", "1,000,000");
  }

  @Test
  void blankLines() {
    assertRefused(
        () -> rows("gene,a\ng,1" + "\n".repeat(FileLimits.LINES_WITHOUT_DATA + 2)), "blank lines");
  }

  @Test
  void columns() throws IOException {
    String widest = "a" + "\t".repeat(FileLimits.COLUMNS - 1);
    Rows rows = tabs(widest + "\n" + widest + "\t\n");
    assertEquals(FileLimits.COLUMNS, rows.next().size());
    assertRefused(rows::next, "line 2", "10,000,000 columns");
  }

  @Test
  void charactersInALine() throws IOException {
    Rows rows = new Tokenizer("data", new StringReader("abc\tde\nabc\tdef\n"), Dialect.TABS, 5);
    assertEquals(List.of("abc", "de"), rows.next().texts());
    assertRefused(rows::next, "line 2", "limit of 5 characters");
  }

  @Test
  void rowsOfATable() throws IOException {
    Rows rows = tabs("1\n2\n3\n");
    List<ColumnCells> columns = List.of(new ColumnCells("a", 0, false, false));
    TableBody body = new TableBody(rows, reading, columns, 1, 1);
    body.add(rows.next(), false, 2);
    body.add(rows.next(), false, 2);
    assertRefused(() -> body.add(rows.next(), false, 2), "limit of 2 rows");
  }

  @Test
  void bytesAfterDecompression() throws IOException {
    byte[] text = "g,1\n".repeat(50_000).getBytes(UTF_8);
    for (byte[] bytes : List.of(text, gzip(text), gzip(gzip(text)))) {
      String path = file("data", bytes);
      assertEquals(200_000, size(path, 200_000));
      assertRefused(() -> size(path, 199_999), "199,999 bytes after decompression");
    }
  }

  private static int size(String path, long limit) throws IOException {
    try (Source source = Source.open(path, limit)) {
      return source.bytes.readAllBytes().length;
    }
  }

  @Test
  void aWorkbookIsRefusedByItsDeclaredSizeBeforeItIsUnpacked() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
    }
    // An entry's unpacked size stands 24 bytes into its record in the central directory.
    int sizeAt = bytes.toString(ISO_8859_1).indexOf("PK\1\2") + 24;
    ByteBuffer book = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    book.putInt(sizeAt, (int) (FileLimits.WORKBOOK_BYTES + 1));
    assertRefused(() -> study(book.array(), inRows()), "4,000,000,000 bytes");
  }
}
