using System.Globalization;
using System.Text;

namespace Oriel.Tests;

public class LutTests : GradingTest
{
    private static readonly Vector3[] Corners =
    [
        .. Enumerable.Range(0, 8).Select(i => new Vector3(i & 1, i >> 1 & 1, i >> 2)),
    ];
    private static readonly Vector3[] Encoded =
    [
        .. Corners,
        White / 2,
        .. Enumerable.Range(0, 16).Select(seed => new Random(seed * 7919).NextVector(0, 1)),
    ];

    public static TheoryData<string> Files =>
        [
            "colour/ACES_Proxy_10_to_ACES",
            "colour/Colour_Correct",
            "colour/Demo",
            "colour/LogC_Video",
            "colour/eotf_sRGB_3D",
            "ocio/iridas_1d",
            "ocio/iridas_3d",
            "ocio/resolve_1d3d",
            "ocio_baked/cdl_17_resolve",
            "ocio_baked/cdl_17_resolve_crlf",
            "ocio_baked/cdl_33_iridas",
            "ocio_baked/cdl_65_iridas",
        ];

    [Theory]
    [MemberData(nameof(Files))]
    public void EveryPublicLutMatchesOpenColorIoInAllThreePlaces(string name)
    {
        // OpenColorIO takes a file with a title for Adobe's dialect, which has no shaper. It alone gets the file
        // without one.
        string path = Repository.Data($"luts/{name}.cube");
        string untitled = Write(
            "lut.cube",
            string.Join('\n', File.ReadLines(path).Where(line => !line.StartsWith("TITLE", StringComparison.Ordinal)))
        );
        Vector3[] colors = [.. Encoded[5..].Select(Linear), new(1 / 32f), new(8, 0.5f, 0.1f)];
        var expected = colors.ToDictionary(
            color => color,
            color =>
            {
                var input = Vector3
                    .Min(color, White)
                    .Each(c => c <= 0.0031308 ? 12.92 * c : 1.055 * Math.Pow(c, 1 / 2.4) - 0.055);
                string output = Programs
                    .Run(
                        [
                            "ociochecklut",
                            untitled,
                            .. new[] { input.X, input.Y, input.Z }.Select(value =>
                                value.ToString("F7", CultureInfo.InvariantCulture)
                            ),
                        ],
                        Scratch
                    )
                    .Output;
                return Linear(
                    Vector3.Clamp(
                        new([
                            .. output
                                .Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
                                .Select(word => float.Parse(word, CultureInfo.InvariantCulture)),
                        ]),
                        Vector3.Zero,
                        White
                    )
                );
            }
        );

        Scene.Grading.Lut = Lut.Load(path);
        foreach (var place in new[] { GradingPlace.Forward, GradingPlace.Subpass, GradingPlace.Separate })
        {
            AssertChart(place, colors, color => expected[color]);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(17)]
    [InlineData(33)]
    [InlineData(65)]
    public void AnIdentityLutChangesNothingAndItsCornersAreExact(int size)
    {
        Scene.Grading.Lut = Lut.Load(Write("identity.cube", Cube(size, color => color)));
        AssertChart(GradingPlace.Auto, [.. Encoded.Select(Linear)], color => color, tolerance: 1);
        AssertChart(GradingPlace.Auto, Corners, color => color, tolerance: 0);
    }

    [Fact]
    public void InterpolationIsTetrahedralAndStrengthMixesEncodedValues()
    {
        // Only the white corner is lit. Tetrahedral interpolation then gives the least channel; trilinear would give
        // their product.
        Scene.Grading.Lut = Lut.Load(Write("corner.cube", Cube(2, color => color == White ? White : Vector3.Zero)));
        Scene.Grading.LutStrength = 0.75f;
        var encodedOf = Encoded.Distinct().ToDictionary(Linear);
        AssertChart(
            GradingPlace.Auto,
            [.. encodedOf.Keys],
            color =>
                encodedOf[color] is var c
                    ? Linear(Vector3.Lerp(c, new Vector3(MathF.Min(c.X, MathF.Min(c.Y, c.Z))), 0.75f))
                    : default,
            tolerance: 1
        );
    }

    [Fact]
    public void TheLongestCurveIsReadToItsEnd()
    {
        Scene.Grading.Lut = Lut.Load(
            Write(
                "long.cube",
                "LUT_1D_SIZE 65536\n"
                    + string.Concat(
                        Enumerable.Range(0, 65536).Select(i => $"{i % 65535 / 65535} {1 - i / 65535} {i / 32768}\n")
                    )
            )
        );
        AssertChart(GradingPlace.Auto, [White, Vector3.Zero], color => color == White ? Blue : Green, tolerance: 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AStripIsReadWhicheverWayItsGreenRuns(bool greenUp)
    {
        static Vector3 Look(Vector3 color) => new(color.X * 0.8f + 0.2f * color.Z, color.Y * 0.6f + 0.2f, 1 - color.Z);
        Scene.Grading.Lut = Lut.Load(Strip(16, greenUp, Look));
        var encodedOf = Encoded.Distinct().ToDictionary(Linear);
        AssertChart(GradingPlace.Auto, [.. encodedOf.Keys], color => Linear(Look(encodedOf[color])));

        string negative = Strip(4, greenUp, color => White - color);
        Assert.Contains("\"lutGreen\"", Assert.Throws<InputException>(() => Lut.Load(negative)).Message);
        Assert.Equal(new Vector3(1, 0, 1), Lut.Load(negative, greenUp).Cube.Entries[3 * 4]);
    }

    [Fact]
    public void ACubeFileReadsTheSameHoweverItWasSaved()
    {
        const string Saved =
            "# made by hand\r\ntitle \"A # look\"\r\n\r\n"
            + "  lut_1d_size\t2 \r\nDomain_Max 1 2,5 1\r\n0,25\t0\t1e-1 # a note\r\n1, 1, +.5\r\n\r\n";
        var lut = Lut.Load(
            Write("LOOK.CUBE", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Saved)])
        );
        Assert.Equal([new Vector3(0.25f, 0, 0.1f), new Vector3(1, 1, 0.5f)], lut.Curves.Entries);
        Assert.Equal(new Vector3(1, 2.5f, 1), lut.Curves.Max);
    }

    /// <summary>Joining two files leaves the second one's byte-order mark at the start of a line.</summary>
    [Theory]
    [InlineData("\uFEFF # a note")]
    [InlineData(" \uFEFF\t\uFEFF # a note")]
    [InlineData("\uFEFF \uFEFF")]
    public void AByteOrderMarkWithinACubeFileIsWhiteSpace(string line)
    {
        var lut = Lut.Load(Write("joined.cube", $"LUT_1D_SIZE 2\n0 0 0\n{line}\n1 1 1\n"));
        Assert.Equal([Vector3.Zero, Vector3.One], lut.Curves.Entries);
    }

    [Theory]
    [InlineData("LUT_3D_SIZE 2\n0 0 0\n1 1 1\n", "line 3: the file ends after 2 rows, and its size calls for 8")]
    [InlineData("LUT_1D_SIZE 2\n0 0 0\n1 one 1\n", "line 3: \"one\" is not a number")]
    [InlineData("LUT_1D_SIZE 2\n0 0 0\nNaN 1 1\n", "line 3: \"NaN\" is not a number")]
    [InlineData("LUT_1D_SIZE 2\n0 0 0\n1 1\n", "line 3: expected 3 numbers, but found 2")]
    [InlineData("LUT_1D_SIZE 2\n0 0 0\n1 1 1\n1 1 1", "line 4: there are more rows")]
    [InlineData("# big\nLUT_3D_SIZE 66\n", "line 2: LUT_3D_SIZE is 66, and must be a whole number from 2 to 65")]
    [InlineData(
        "LUT_1D_SIZE 99999999999\n",
        "line 1: LUT_1D_SIZE is 99999999999, and must be a whole number from 2 to 65536"
    )]
    [InlineData("LUT_3D_SISE 2\n", "line 1: unknown keyword \"LUT_3D_SISE\"; did you mean \"LUT_3D_SIZE\"?")]
    [InlineData("0 0 0\n", "line 1: LUT_1D_SIZE or LUT_3D_SIZE must come before the rows")]
    [InlineData("LUT_1D_SIZE 2\nDOMAIN_MAX 1 0 1\n0 0 0\n1 1 1", "line 2: the range of inputs must end above")]
    [InlineData("TITLE \"nothing\"", "there is no LUT_1D_SIZE or LUT_3D_SIZE")]
    public void AMistakeInACubeFileGetsItsLine(string text, string message) =>
        Assert.Contains(
            $"bad.cube: {message}",
            Assert.Throws<InputException>(() => Lut.Load(Write("bad.cube", text))).Message
        );

    private static string Cube(int size, Func<Vector3, Vector3> look) =>
        $"LUT_3D_SIZE {size}\n"
        + string.Concat(
            Enumerable
                .Range(0, size * size * size)
                .Select(i => look(new Vector3(i % size, i / size % size, i / size / size) / (size - 1)))
                .Select(entry => FormattableString.Invariant($"{entry.X} {entry.Y} {entry.Z}\n"))
        );

    private string Strip(int size, bool greenUp, Func<Vector3, Vector3> look)
    {
        var strip = new Picture(size * size, size);
        foreach (var (x, y) in strip.All())
        {
            strip.SetLinear(
                x,
                y,
                Linear(look(new Vector3(x % size, greenUp ? size - 1 - y : y, x / size) / (size - 1)))
            );
        }
        strip.Save(InScratch("strip.png"));
        return InScratch("strip.png");
    }
}
