namespace Oriel.Tests;

/// <summary>The tonemaps as they were published, a channel at a time.</summary>
internal static class PublishedTonemaps
{
    public static Vector3 Apply(Tonemap tonemap, Vector3 color) =>
        Vector3.Clamp(
            tonemap switch
            {
                Tonemap.Neutral => Neutral(color),
                Tonemap.Aces => Aces(color),
                Tonemap.Agx => Agx(color),
                _ => color,
            },
            Vector3.Zero,
            Vector3.One
        );

    public static Vector3 Each(this Vector3 color, Func<double, double> map) =>
        new((float)map(color.X), (float)map(color.Y), (float)map(color.Z));

    private static Vector3 Rows(Vector3 color, params float[] rows) =>
        new(
            Vector3.Dot(color, new(rows)),
            Vector3.Dot(color, new(rows.AsSpan(3))),
            Vector3.Dot(color, new(rows.AsSpan(6)))
        );

    private static Vector3 Neutral(Vector3 color)
    {
        const double F90 = 0.04;
        const double Ks = 0.8 - F90;
        const double Kd = 0.15;
        double x = Math.Min(color.X, Math.Min(color.Y, color.Z));
        double f = x <= 2 * F90 ? x - x * x / (4 * F90) : F90;
        double p = Math.Max(color.X, Math.Max(color.Y, color.Z)) - f;
        double pn = 1 - (1 - Ks) * (1 - Ks) / (p + 1 - 2 * Ks);
        double g = 1 / (Kd * (p - pn) + 1);
        return color.Each(c => p <= Ks ? c - f : (c - f) * pn / p * g + pn * (1 - g));
    }

    private static Vector3 Aces(Vector3 color) =>
        Rows(
            Rows(color, 0.59719f, 0.35458f, 0.04823f, 0.07600f, 0.90834f, 0.01566f, 0.02840f, 0.13383f, 0.83777f)
                .Each(v => (v * (v + 0.0245786) - 0.000090537) / (v * (0.983729 * v + 0.4329510) + 0.238081)),
            1.60475f,
            -0.53108f,
            -0.07367f,
            -0.10208f,
            1.10813f,
            -0.00605f,
            -0.00327f,
            -0.07276f,
            1.07602f
        );

    private static Vector3 Agx(Vector3 color)
    {
        var wide = Rows(color, 0.6274f, 0.3293f, 0.0433f, 0.0691f, 0.9195f, 0.0113f, 0.0164f, 0.0880f, 0.8956f);
        var curve = Rows(
                wide,
                0.856627f,
                0.095121f,
                0.048252f,
                0.137319f,
                0.761242f,
                0.101439f,
                0.111898f,
                0.076799f,
                0.811302f
            )
            .Each(v => Math.Clamp((Math.Log2(Math.Max(v, 1e-10)) + 12.47393) / 16.499999, 0, 1))
            .Each(x =>
                15.5 * Math.Pow(x, 6)
                - 40.14 * Math.Pow(x, 5)
                + 31.96 * Math.Pow(x, 4)
                - 6.868 * Math.Pow(x, 3)
                + 0.4298 * x * x
                + 0.1191 * x
                - 0.00232
            );
        var outset = Rows(
            curve,
            1.127101f,
            -0.110607f,
            -0.016494f,
            -0.141330f,
            1.157824f,
            -0.016494f,
            -0.141330f,
            -0.110607f,
            1.251936f
        );
        return Rows(
            outset.Each(v => Math.Pow(Math.Max(v, 0), 2.2)),
            1.6605f,
            -0.5876f,
            -0.0728f,
            -0.1246f,
            1.1329f,
            -0.0083f,
            -0.0182f,
            -0.1006f,
            1.1187f
        );
    }
}
