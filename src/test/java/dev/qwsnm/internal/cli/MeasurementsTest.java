package dev.qwsnm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qwsnm.internal.io.codec.PictureFiles;
import dev.qwsnm.testing.Outside;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stacks, bands, units and no-data, in files that other programs write and read. */
class MeasurementsTest {
  @TempDir private Path folder;

  @BeforeAll
  static void needTheReaders() throws IOException {
    Outside.assumePresent();
  }

  private void python(String script) throws IOException {
    Outside.python(folder, script);
  }

  private String gdal(String command) throws IOException {
    return Outside.run(folder, command.split(" "));
  }

  private Run qwsnm(String command, String in, String out, String... options) {
    return Run.qwsnm(
        Stream.concat(
                Stream.of(
                    command,
                    folder.resolve(in),
                    "-o",
                    folder.resolve(out),
                    "--preset=fast",
                    "--overwrite"),
                Stream.of(options))
            .toArray());
  }

  @Test
  void everyTypeKeepsItsUnitsAndItsLastDigit() throws IOException {
    String types = "for t in 'int8 int16 int32 int64 uint32 uint64 float32 float64'.split():\n";
    python(
        "import os; os.mkdir('in')\n"
            + types
            + """
            level = -60 if t[0] == 'i' else 60
            tf.imwrite(f'in/{t}.tif', (level + 5 * field(64, 64)).astype(t), byteorder='>')
        tf.imwrite('in/digits.tif', 2**62 + np.arange(64 * 64).reshape(64, 64))
        """);
    assertThat(qwsnm("denoise", "in", "out").succeeds().err()).doesNotContain("samples");
    qwsnm("denoise", "in", "same", "--sigma=0").succeeds();
    python(
        types
            + """
            a, b = tf.imread(f'in/{t}.tif'), tf.imread(f'out/{t}.tif')
            assert b.dtype == t and abs(a.mean() - b.mean()) < 0.5 and b.std() < 2, (t, b.mean(), b.std())
            assert (a == tf.imread(f'same/{t}.tif')).all(), t
        assert (tf.imread('in/digits.tif') == tf.imread('same/digits.tif')).all()
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(48, 40, 3), 'minisblack', 'contig', None",
        "(7, 48, 40), 'minisblack', 'separate', None",
        "(2, 48, 40, 5), 'rgb', 'contig', (0, 2)",
        "(3, 48, 40), 'rgb', 'separate', None"
      })
  void everyBandIsRestoredInItsPlace(String layout) throws IOException {
    String start =
        "shape, photometric, planar, extra = "
            + layout
            + "\naxes = (-3, -2) if planar == 'contig' else (-2, -1)\n";
    python(
        start
            + """
        levels = 9000 + 3000 * np.arange(np.prod(shape) // 48 // 40).reshape(np.zeros(shape).sum(axes, keepdims=True).shape)
        tf.imwrite('in.tif', (levels + 500 * field(*shape)).astype('uint16'), photometric=photometric, planarconfig=planar, extrasamples=extra, tile=(32, 32))
        """);
    assertThat(qwsnm("denoise", "in.tif", "out.tif", "--sigma=2").succeeds().err())
        .doesNotContain("warning");
    qwsnm("upscale", "in.tif", "large.tif", "--scale=2", "--sigma=0").succeeds();
    python(
        start
            + """
        a, b, c = (tf.imread(name + '.tif') for name in ('in', 'out', 'large'))
        assert a.shape == b.shape and c.size == 4 * a.size and c.ndim == a.ndim
        assert abs(a.mean(axes) - b.mean(axes)).max() < 40 and abs(a.mean(axes) - c.mean(axes)).max() < 40
        colour = b[..., :4] if extra else b
        assert colour.std(axes).max() < 200 and (not extra or (a[..., 4] == b[..., 4]).all())
        """);
    assertThat(gdal("gdalinfo -checksum out.tif")).doesNotContain("ERROR");
  }

  @ParameterizedTest
  @ValueSource(strings = {"imagej=True, truncate=True", "truncate=True", "imagej=True", "ome=True"})
  void aStackKeepsItsPlanesAndATrueDescription(String kind) throws IOException {
    python(
        "tf.imwrite('in.tif', (np.arange(6).reshape(3, 2, 1, 1) * 5000 + 9000 + 500 * field(3, 2, 40, 32)).astype('uint16'), photometric='minisblack', metadata={'axes': 'ZCYX', 'PhysicalSizeX': 0.5}, "
            + kind
            + ")");
    qwsnm("denoise", "in.tif", "out.tif", "--sigma=2", "--depth=float").succeeds();
    qwsnm("upscale", "in.tif", "large.tif", "--scale=2", "--sigma=0").succeeds();
    assertThat(qwsnm("denoise", "in.tif", "one.png", "--sigma=0").succeeds().err())
        .contains("first of its 6 pages");
    python(
        """
        a, b = tf.imread('in.tif'), tf.imread('out.tif')
        assert b.shape == (3, 2, 40, 32) and b.dtype == 'float32' and tf.imread('large.tif').shape == (3, 2, 80, 64)
        assert abs(a.mean((2, 3)) - 65535 * b.mean((2, 3))).max() < 40 and 65535 * b.std((2, 3)).max() < 200
        with tf.TiffFile('out.tif') as out, tf.TiffFile('large.tif') as large:
            assert len(out.pages) == 6 and (not out.is_ome or 'Type="float"' in out.ome_metadata)
            assert not large.is_ome or 'PhysicalSizeX="0.25"' in large.ome_metadata
        """);
    assertThat(
            new String(Files.readAllBytes(folder.resolve("one.png")), StandardCharsets.ISO_8859_1))
        .doesNotContain("ImageJ=", "<OME", "\"shape\"");
  }

  @Test
  void aStackThatIsCutShortIsRefused() throws IOException {
    python(
        "tf.imwrite('in.tif', np.ones((6, 64, 64), 'uint16'), imagej=True, truncate=True)\nimport os; os.truncate('in.tif', 30000)");
    qwsnm("denoise", "in.tif", "out.tif").failsInOneLine(1, "ends too early");
  }

  @ParameterizedTest
  @ValueSource(strings = {"denoise", "deblur --kernel=disk:1.5", "upscale --scale=2"})
  void noDataStaysAndAffectsNothing(String task) throws IOException {
    String markers =
        "for name, marker in (('min', np.finfo('float32').min), ('flag', -9999), ('nan', np.nan), ('inf', np.inf)):\n";
    python(
        "import os; os.mkdir('in')\n"
            + markers
            + """
            a = (300 + 5 * field(64, 64)).astype('float32')
            a[:, 20:32] = marker
            tf.imwrite(f'in/{name}.tif', a, extratags=[] if name == 'inf' else [(42113, 's', 0, repr(float(marker)))])
        """);
    String[] words = (task + " --report=" + folder.resolve("r.html")).split(" ");
    qwsnm(words[0], "in", "out", Arrays.copyOfRange(words, 1, words.length)).succeeds();
    python(
        markers
            + """
            b = tf.imread(f'out/{name}.tif')
            gap = np.s_[20 * len(b) // 64:32 * len(b) // 64]
            assert np.array_equal(b[:, gap], np.full_like(b[:, gap], marker), equal_nan=True), name
            rest = np.delete(b, gap, 1)
            assert abs(rest - 300).max() < 12 and (rest == np.delete(tf.imread('out/nan.tif'), gap, 1)).all(), (name, abs(rest - 300).max())
        """);
    assertThat(gdal("gdalinfo out/flag.tif")).contains("NoData Value=-9999");
  }

  @Test
  void inpaintWithNoMaskFillsTheNoDataAndNoMeasurementBecomesTheMarker() throws IOException {
    python(
        """
        a = np.rint(3 * field(64, 64)).astype('int16')
        a[a == 0] = 1
        a[10:14] = 0
        tf.imwrite('in.tif', a, extratags=[(42113, 's', 0, '0')])
        """);
    qwsnm("inpaint", "in.tif", "filled.tif").succeeds();
    qwsnm("denoise", "in.tif", "calm.tif").succeeds();
    python(
        """
        a, filled, calm = (tf.imread(name + '.tif') for name in ('in', 'filled', 'calm'))
        assert (filled != 0).all() and (filled == a)[a != 0].all() and ((calm == 0) == (a == 0)).all() and calm.std() < 1.5
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "ZSTD, 1, UInt16",
    "ZSTD, 3, Float32",
    "LZMA, 2, Int16",
    "LZW, 2, Int32",
    "LZW, 3, Float64",
    "PACKBITS, 1, Int16",
    "DEFLATE, 2, UInt32"
  })
  void everyCodecIsRead(String codec, int predictor, String type) throws IOException {
    python(
        "tf.imwrite('plain.tif', (9000 + 500 * field(40, 50, 2)).astype('uint16'), photometric='minisblack', planarconfig='contig')");
    for (String layout : List.of("TILED=YES", "INTERLEAVE=BAND")) {
      gdal(
          "gdal_translate -ot "
              + type
              + " -co COMPRESS="
              + codec
              + " -co PREDICTOR="
              + predictor
              + " -co "
              + layout
              + " plain.tif in.tif");
      qwsnm("denoise", "in.tif", "out.tif", "--sigma=0").succeeds();
      gdal("gdal_translate -co INTERLEAVE=PIXEL out.tif back.tif");
      python("assert (tf.imread('back.tif') == tf.imread('plain.tif')).all()");
    }
  }

  @Test
  void packedBitsUnderZstdAreReadAndAnotherCodecIsNamed() throws IOException {
    python("tf.imwrite('plain.tif', (np.arange(2000).reshape(40, 50) % 16).astype('uint8'))");
    gdal("gdal_translate -co NBITS=4 -co COMPRESS=ZSTD plain.tif in.tif");
    qwsnm("denoise", "in.tif", "out.tif", "--sigma=0").succeeds();
    python("assert (tf.imread('out.tif') == 17 * tf.imread('plain.tif')).all()");
    gdal("gdal_translate -co COMPRESS=LERC plain.tif in.tif");
    qwsnm("denoise", "in.tif", "out.tif").failsInOneLine(1, "LERC", "gdal_translate");
  }

  @Test
  void aFloatWhoseZeroIsWhiteIsNoNegative() throws IOException {
    python("tf.imwrite('in.tif', np.full((8, 8), 0.2, 'float32'), photometric='miniswhite')");
    qwsnm("denoise", "in.tif", "out.tif").succeeds();
    qwsnm("denoise", "in.tif", "out.png").succeeds();
    python(
        "with tf.TiffFile('out.tif') as f: assert f.pages[0].photometric == 0 and (f.asarray() == np.float32(0.2)).all()");
    assertThat(PictureFiles.read(folder.resolve("out.png")).colour().samples()[0])
        .isCloseTo(0.8f, within(1e-4f));
  }

  @ParameterizedTest
  @ValueSource(strings = {"uint8", "uint16", "int16", "int32", "uint32", "float32", "float64"})
  void fitsGoesThereAndBackThroughGdal(String type) throws IOException {
    python(
        "tf.imwrite('plain.tif', (100 + np.arange(40)[:, None] + 3 * field(3, 40, 50)).astype('"
            + type
            + "'), photometric='minisblack', planarconfig='separate')");
    gdal("gdal_translate -of FITS -mo OBJECT=M31 plain.tif in.fits");
    qwsnm("denoise", "in.fits", "same.fits", "--sigma=0").succeeds();
    qwsnm("denoise", "plain.tif", "new.fits", "--sigma=0").succeeds();
    qwsnm("denoise", "in.fits", "floats.fits", "--sigma=0", "--depth=float").succeeds();
    assertThat(gdal("gdalinfo same.fits")).contains("OBJECT=M31");
    for (String name : List.of("same", "new", "floats")) {
      gdal(
          "gdal_translate -unscale -ot Float64 -co INTERLEAVE=BAND "
              + name
              + ".fits "
              + name
              + ".tif");
    }
    python(
        "for name in ('same', 'new', 'floats'): assert abs(tf.imread(name + '.tif') - tf.imread('plain.tif')).max() <= (name == 'floats') * 1e-4, name");
  }

  @Test
  void fitsKeepsItsOtherUnitsItsBlanksAndItsPlaceInTheSky() throws IOException {
    String units =
        """
        def unit(cards, data=b''):
            head = ''.join((f"{k:8}= {v:20}" if v[0] == "'" else f'{k:8}= {v:>20}').ljust(80) for k, v in (c.split('=') for c in cards.split(','))) + 'END'
            return head.encode().ljust(2880) + data + bytes(-len(data) % 2880)
        image = "XTENSION='IMAGE   ',BITPIX=16,NAXIS=2,NAXIS1=32,NAXIS2=32,PCOUNT=0,GCOUNT=1,"
        a = (500 + 20 * field(32, 32)).astype('>i2')
        a[3] = -1
        first, last = unit('SIMPLE=T,BITPIX=8,NAXIS=0,EXTEND=T'), unit(image + "EXTNAME='DQ'", a.tobytes())
        """;
    python(
        units
            + "import pathlib; pathlib.Path('in.fits').write_bytes(first + unit(image + \"EXTNAME='SCI',BLANK=-1,CRPIX1=10.5,CDELT1=0.5\", a.tobytes()) + last)");
    qwsnm("denoise", "in.fits", "out.fits").succeeds();
    qwsnm("upscale", "in.fits", "large.fits", "--scale=2").succeeds();
    python(
        units
            + """
        import pathlib, re
        out, large = (pathlib.Path(name + '.fits').read_bytes() for name in ('out', 'large'))
        b = np.frombuffer(out, '>i2', 1024, 5760).reshape(32, 32)
        assert out.startswith(first) and out.endswith(last) and len(out) == 5 * 2880 and b"XTENSION" == out[2880:2888]
        assert (b[3] == -1).all() and b[4:].std() < 10
        assert re.search(rb'CRPIX1  = +20.5', large) and re.search(rb'CDELT1  = +0.25', large) and re.search(rb'NAXIS2  = +64', large)
        """);
  }
}
