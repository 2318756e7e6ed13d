package retinamontage.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void numbersArePlainDecimals() throws IOException {
    assertEquals("-1.2346,10000000,0,3,", row(-1.23456, 1e7, -1e-9, 3, Double.NaN));
  }

  @Test
  void textStaysText() throws IOException {
    assertEquals("'=1+1,a;'@b,\"ä,\"\"b\"\"\"", row("=1+1", "a;@b", "ä,\"b\""));
  }

  private static String row(Object... cells) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Table(List.of("header"), List.of(List.of(cells))).writeTo(out);
    return out.toString(UTF_8).lines().toList().get(1);
  }
}
