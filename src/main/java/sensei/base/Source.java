package sensei.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A named text, decoded in the one place where Sensei reads files. */
public record Source(String name, String text) {
  private static final Pattern DECLARED = Pattern.compile("^<\\?xml[^>]*encoding=[\"']([\\w.-]+)");

  /** Western text has no long runs of accented letters; another code page read as it does. */
  private static final Pattern FOREIGN = Pattern.compile("[^\\x00-\\x7f\\xa0]{4}");

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** Reads UTF-8, UTF-16 or Windows-1252; line ends become LF, and the text is normalised. */
  public static Source read(Path file) {
    return read(file, Limits.FILE_BYTES);
  }

  /** The same, with another limit on the size. */
  public static Source read(Path file, int maxBytes) {
    if (Files.isDirectory(file)) {
      throw new InputError(file + ": this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new InputError(file + ": the file exceeds the limit of " + (maxBytes >> 20) + " MiB");
      }
      String text = decode(file, bytes);
      text =
          (text.startsWith("\uFEFF") ? text.substring(1) : text)
              .replace("\r\n", "\n")
              .replace('\r', '\n');
      Source source = new Source(file.toString(), normalised(text));
      int nul = source.text.indexOf(0);
      if (nul >= 0) {
        throw source.error(nul, "this is not a text file: it holds a NUL byte");
      }
      return source;
    } catch (IOException e) {
      throw new InputError(file + ": cannot read: " + cause(e));
    }
  }

  /** One spelling for text that looks the same: composed letters and ordinary spaces. */
  static String normalised(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  /** The reason for a failed file operation, in plain words. */
  public static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return e instanceof FileSystemException f && f.getReason() != null
        ? f.getReason()
        : String.valueOf(e.getMessage());
  }

  /** A text that ships in the jar. */
  public static Optional<String> resource(String name) {
    try (InputStream in = Source.class.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decode(Path file, byte[] b) {
    int first = b.length > 1 ? b[0] & 0xff : 1;
    int second = b.length > 1 ? b[1] & 0xff : 1;
    Charset charset = UTF_8;
    if ((first == 0xff && second == 0xfe) || (first != 0 && second == 0)) {
      charset =
          b.length > 3 && b[2] == 0 && b[3] == 0
              ? Charset.forName("UTF-32LE")
              : StandardCharsets.UTF_16LE;
    } else if ((first == 0xfe && second == 0xff) || first == 0) {
      charset = second == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(b)).toString();
    } catch (CharacterCodingException e) {
      String lenient = new String(b, charset);
      int bad = lenient.indexOf('\uFFFD');
      if (!charset.equals(UTF_8)
          || lenient.chars().anyMatch(c -> c > 0x7ff && c != '\uFFFD')
          || mixed(lenient)) {
        throw new Source(file.toString(), lenient)
            .error(
                Math.max(0, bad),
                "the file is " + charset + " but this byte is not; save it again as UTF-8");
      }
      Matcher declared = DECLARED.matcher(lenient);
      boolean legacy =
          declared.find()
              && !declared.group(1).toLowerCase(Locale.ROOT).matches("utf.*|iso-8859-1|us-ascii")
              && Character.isLetter(declared.group(1).charAt(0))
              && Charset.isSupported(declared.group(1));
      String text = new String(b, legacy ? Charset.forName(declared.group(1)) : WINDOWS);
      Matcher foreign = FOREIGN.matcher(text);
      if (!legacy && foreign.find()) {
        throw new Source(file.toString(), text)
            .error(
                foreign.start(),
                "the file is neither UTF-8 nor Western European text in Windows-1252; save it again"
                    + " as UTF-8");
      }
      return text;
    }
  }

  private static boolean mixed(String lenient) {
    return lenient.chars().anyMatch(c -> c > 0x7f && c < 0x100);
  }

  /** "file:line:column". */
  public String locate(int offset) {
    return name
        + ":"
        + (text.chars().limit(offset).filter(c -> c == '\n').count() + 1)
        + ":"
        + (offset - text.lastIndexOf('\n', offset - 1));
  }

  /** An error that shows file, line, column, and the line with a caret. */
  public InputError error(int offset, String message) {
    int at = Math.min(offset, text.length());
    int start = text.lastIndexOf('\n', at - 1) + 1;
    int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);

    int from = Math.max(start, at - 100);
    String shown = text.substring(from, Math.min(end, at + 60)).replaceAll("\\p{Cntrl}", " ");
    return new InputError(
        locate(at)
            + ": "
            + Escape.line(message)
            + "\n  "
            + shown
            + "\n  "
            + " ".repeat(at - from)
            + "^");
  }

  /** Whether a character is white space of any kind, the non-breaking and invisible included. */
  public static boolean blank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }

  /** The ASCII spelling of a symbol pasted from a paper, or null. */
  public static @Nullable String ascii(char c) {
    return switch (c) {
      case '≥', '⩾' -> ">=";
      case '≤', '⩽' -> "<=";
      case '≠' -> "!=";
      case '∧' -> "&&";
      case '∨' -> "||";
      case '¬' -> "!";
      case '−', '–' -> "-";
      case '·', '⋅', '×' -> "*";
      case '↦', '→' -> "->";
      case '⇒' -> "=>";
      case '′', '’' -> "'";
      default -> null;
    };
  }
}
