namespace Oriel.Tests;

/// <summary>
/// The hard and soft occlusion rules of docs/occlusion.md for one depth image, in double precision. Real depths are
/// held as inverse depths, q = 1 / metres, so a greater value is nearer and zero hides nothing.
/// </summary>
internal sealed class ReferenceOcclusion(DepthView sensor, global::Oriel.Occlusion settings)
{
    /// <summary>Soft visibility falls from 1 to 0 over the last 1/26 of the way to the real surface.</summary>
    private const double RampSlope = 26;

    /// <summary>Two layers whose visibilities differ by no more than this are treated as one.</summary>
    private const double MinLayerContrast = 0.03;

    // The blend between two layers starts when the far one fills 20% of the block, and ends at 80%.
    private const double BlendStart = 0.2;
    private const double BlendWidth = 0.6;

    // A texel is in the near layer up to 1.15 times the block's least depth, and in the far layer from 0.85 times its
    // greatest depth.
    private const double NearLayerRatio = 1.15;
    private const double FarLayerRatio = 0.85;

    private const int BlockSide = 4;
    private const int BlockTexels = BlockSide * BlockSide;

    /// <summary>
    /// How visible a virtual point is, from 0 to 1. A point outside the sensor's view is fully visible.
    /// </summary>
    /// <param name="point">The point, in tracking coordinates.</param>
    /// <param name="depthScale">Multiplies the point's depth before the test, as a portal's margin does.</param>
    public double Visibility(Vector3 point, double depthScale = 1)
    {
        var (position, rotation) = sensor.Viewpoint.Pose;
        var (left, right, up, down) = sensor.Viewpoint.Field;

        // The point is projected into the depth image, where x and y are in texels.
        var local = Vector3.Transform(point - position, Quaternion.Inverse(rotation));
        double z = -local.Z;
        double x = (local.X / z - left) / (right - left) * sensor.Width;
        double y = (up - local.Y / z) / (up - down) * sensor.Height;
        if (z <= 0 || x < 0 || y < 0 || x >= sensor.Width || y >= sensor.Height)
            return 1;

        double testedMetres = z * depthScale * (1 - settings.Bias.Value);
        return settings.Mode == OcclusionMode.Hard ? Hard(x, y, testedMetres) : Soft(x, y, testedMetres);
    }

    /// <summary>Hard occlusion is one comparison with the nearest texel.</summary>
    private double Hard(double x, double y, double testedMetres) =>
        InverseDepth((int)x, (int)y) * testedMetres >= 1 ? 0 : 1;

    /// <summary>Soft occlusion ramps against a near and a far layer, and blends the two by their coverage.</summary>
    private double Soft(double x, double y, double testedMetres)
    {
        double Ramp(double q) => Math.Clamp(RampSlope * (1 - q * testedMetres), 0, 1);

        var (near, far, mean) = InterpolatedLayers(x, y);
        if (Ramp(far) - Ramp(near) <= MinLayerContrast)
            return Ramp(mean);

        // The blend is a smoothstep of the far layer's coverage.
        double farCoverage = (near - mean) / (near - far);
        double t = Math.Clamp((farCoverage - BlendStart) / BlendWidth, 0, 1);
        return Ramp(near) + (Ramp(far) - Ramp(near)) * t * t * (3 - 2 * t);
    }

    /// <summary>Interpolates bilinearly between the four blocks whose centres surround a point.</summary>
    private Layers InterpolatedLayers(double x, double y)
    {
        // The centre of block (0, 0) is at (1, 1).
        x = Math.Max(x - 1, 0);
        y = Math.Max(y - 1, 0);

        double near = 0;
        double far = 0;
        double mean = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            var (down, right) = Math.DivRem(corner, 2);
            double weightX = right == 0 ? 1 - x % 1 : x % 1;
            double weightY = down == 0 ? 1 - y % 1 : y % 1;
            double weight = weightX * weightY;

            var block = BlockLayers((int)x + right, (int)y + down);
            near += weight * block.Near;
            far += weight * block.Far;
            mean += weight * block.Mean;
        }

        return new Layers(near, far, mean);
    }

    /// <summary>Splits the 4x4 texels that start at (x - 1, y - 1) into a near and a far layer.</summary>
    private Layers BlockLayers(int x, int y)
    {
        Span<double> block = stackalloc double[BlockTexels];
        double nearest = 0;
        double farthest = double.MaxValue;
        double sum = 0;
        for (int i = 0; i < BlockTexels; i++)
        {
            block[i] = InverseDepth(x - 1 + i % BlockSide, y - 1 + i / BlockSide);
            nearest = Math.Max(nearest, block[i]);
            farthest = Math.Min(farthest, block[i]);
            sum += block[i];
        }

        double mean = sum / BlockTexels;
        bool isOneSurface = nearest < NearLayerRatio * farthest;
        if (isOneSurface)
            return new Layers(mean, mean, mean);

        double near = MeanWithin(block, nearest / NearLayerRatio, nearest);
        double far = MeanWithin(block, farthest, farthest / FarLayerRatio);
        return new Layers(near, far, mean);
    }

    private static double MeanWithin(ReadOnlySpan<double> values, double min, double max)
    {
        double sum = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (value >= min && value <= max)
            {
                sum += value;
                count++;
            }
        }

        return sum / count;
    }

    /// <summary>A texel's q, clamped to the image's edge. It is zero if the depth is unknown or out of range.</summary>
    private double InverseDepth(int x, int y)
    {
        int column = Math.Clamp(x, 0, sensor.Width - 1);
        int row = Math.Clamp(y, 0, sensor.Height - 1);
        double metres = sensor.Values.Span[row * sensor.Width + column];
        return metres > 0 && metres <= settings.RangeMetres ? 1 / metres : 0;
    }

    /// <summary>The mean q of a block's near layer, of its far layer, and of all its texels.</summary>
    private readonly record struct Layers(double Near, double Far, double Mean);
}
