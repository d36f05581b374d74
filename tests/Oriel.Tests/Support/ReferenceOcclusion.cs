namespace Oriel.Tests;

/// <summary>The occlusion rules of docs/occlusion.md, in plain double arithmetic.</summary>
internal sealed class ReferenceOcclusion(DepthView sensor, global::Oriel.Occlusion settings)
{
    public double Visibility(Vector3 point, double distanceShare = 1)
    {
        var (position, rotation) = sensor.Viewpoint.Pose;
        var (left, right, up, down) = sensor.Viewpoint.Field;
        var local = Vector3.Transform(point - position, Quaternion.Inverse(rotation));
        double z = -local.Z;
        double x = (local.X / z - left) / (right - left) * sensor.Width;
        double y = (up - local.Y / z) / (up - down) * sensor.Height;
        if (z <= 0 || x < 0 || y < 0 || x >= sensor.Width || y >= sensor.Height)
            return 1;
        double tested = z * distanceShare * (1 - settings.Bias.Value);
        return settings.Mode == OcclusionMode.Hard
            ? (InverseDepth((int)x, (int)y) * tested >= 1 ? 0 : 1)
            : Soft(x, y, tested);
    }

    private double InverseDepth(int x, int y)
    {
        double metres = sensor.Values.Span[
            Math.Clamp(y, 0, sensor.Height - 1) * sensor.Width + Math.Clamp(x, 0, sensor.Width - 1)
        ];
        return metres > 0 && metres <= settings.RangeMetres ? 1 / metres : 0;
    }

    private double Soft(double x, double y, double tested)
    {
        x = Math.Max(x - 1, 0);
        y = Math.Max(y - 1, 0);
        double near = 0;
        double far = 0;
        double mean = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            double weight = (corner % 2 == 0 ? 1 - x % 1 : x % 1) * (corner < 2 ? 1 - y % 1 : y % 1);
            var block = Block((int)x + corner % 2, (int)y + corner / 2);
            near = near + weight * block.Near;
            far = far + weight * block.Far;
            mean = mean + weight * block.Mean;
        }

        double Ramp(double q) => Math.Clamp(26 * (1 - q * tested), 0, 1);
        if (Ramp(far) - Ramp(near) <= 0.03)
            return Ramp(mean);
        double s = Math.Clamp(((near - mean) / (near - far) - 0.2) / 0.6, 0, 1);
        return Ramp(near) + (Ramp(far) - Ramp(near)) * s * s * (3 - 2 * s);
    }

    private (double Near, double Far, double Mean) Block(int x, int y)
    {
        Span<double> block = stackalloc double[16];
        double high = 0;
        double low = double.MaxValue;
        double sum = 0;
        for (int i = 0; i < 16; i++)
        {
            block[i] = InverseDepth(x - 1 + i % 4, y - 1 + i / 4);
            high = Math.Max(high, block[i]);
            low = Math.Min(low, block[i]);
            sum = sum + block[i];
        }

        if (high < 1.15 * low)
            return (sum / 16, sum / 16, sum / 16);
        double nearSum = 0;
        double nearCount = 0;
        double farSum = 0;
        double farCount = 0;
        foreach (double q in block)
        {
            if (q >= high / 1.15)
            {
                nearSum = nearSum + q;
                nearCount = nearCount + 1;
            }
            if (q <= low / 0.85)
            {
                farSum = farSum + q;
                farCount = farCount + 1;
            }
        }

        return (nearSum / nearCount, farSum / farCount, sum / 16);
    }
}
