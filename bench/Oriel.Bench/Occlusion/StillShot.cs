using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Oriel.Sensing;

namespace Oriel.Bench;

/// <summary>
/// Loads a scene of the Middlebury stereo evaluation, version 3, as a shot of one frame. Its true depth comes from the
/// data set's disparities, and its test planes are at the quartiles of that depth.
/// </summary>
internal static partial class StillShot
{
    public static Shot Load(string folder, int seed)
    {
        // The camera is a 3x3 intrinsic matrix, by rows: [fx 0 cx; 0 fy cy; 0 0 1].
        string calibration = File.ReadAllText(Path.Combine(folder, "calib.txt"));
        float[] camera = NumbersOf(calibration, "cam0");
        float focalPixels = camera[0];
        float disparityOffset = NumbersOf(calibration, "doffs")[0];
        float baselineMetres = NumbersOf(calibration, "baseline")[0] / 1000;

        var color = Picture.Load(Path.Combine(folder, "im0.png"));
        var field = FieldOfView.FromIntrinsics(
            fx: focalPixels,
            fy: camera[4],
            cx: camera[2],
            cy: camera[5],
            color.Width,
            color.Height
        );
        var view = new Viewpoint(Pose.Identity, field);

        // An unknown disparity is infinite, which gives a depth of 0.
        var disparities = ReadPfm(Path.Combine(folder, "disp0GT.pfm"), color.Width, color.Height);
        float[] trueDepth =
        [
            .. disparities.Select(pixels => baselineMetres * focalPixels / (pixels + disparityOffset)),
        ];
        float[] known = [.. trueDepth.Where(metres => metres > 0).Order()];
        float[] quartiles = [known[known.Length / 4], known[known.Length / 2], known[known.Length * 3 / 4]];

        return new Shot(
            Path.GetFileName(folder),
            color.Width,
            color.Height,
            planesMetres: quartiles,
            color,
            views: [view],
            trueDepths: [trueDepth],
            sensorTruths: [SampleForSensor(trueDepth, color.Width, view)],
            seed
        );
    }

    /// <summary>Returns the numbers on the calibration's line that starts with <c>key=</c>.</summary>
    private static float[] NumbersOf(string calibration, string key)
    {
        string line = calibration.Split(key + "=")[1].Split('\n')[0];
        return [.. Number().Matches(line).Select(match => float.Parse(match.Value, CultureInfo.InvariantCulture))];
    }

    /// <summary>
    /// Returns a PFM file's values, top row first. The file has them after its header, bottom row first.
    /// </summary>
    private static IEnumerable<float> ReadPfm(string path, int width, int height)
    {
        int dataBytes = width * height * sizeof(float);
        float[] values = MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(path).AsSpan(^dataBytes..)).ToArray();
        return values.Chunk(width).Reverse().SelectMany(row => row);
    }

    /// <summary>
    /// Gives each of the sensor's texels the depth of its middle pixel, or of the nearest if that is outside the image.
    /// </summary>
    private static DepthView SampleForSensor(float[] trueDepth, int width, Viewpoint view)
    {
        const int Step = ModelSensor.PixelsPerTexel;
        int height = trueDepth.Length / width;
        int columns = (width + Step - 1) / Step;
        int rows = (height + Step - 1) / Step;

        float[] values = new float[columns * rows];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                int x = Math.Min(column * Step + Step / 2, width - 1);
                int y = Math.Min(row * Step + Step / 2, height - 1);
                values[row * columns + column] = trueDepth[y * width + x];
            }
        }

        // The last column and row may reach past the image, and the sensor's field of view reaches as far.
        var field = view.Field.Crop(0, 0, (float)columns * Step / width, (float)rows * Step / height);
        return new DepthView(view with { Field = field }, columns, rows) { Values = values };
    }

    [GeneratedRegex(@"[\d.]+")]
    private static partial Regex Number();
}
