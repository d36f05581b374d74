namespace Oriel.Tests;

/// <summary>The specular lobe of glTF's appendix B, for an eye that looks along the normal.</summary>
internal static class ReferenceBrdf
{
    /// <summary>D times V, for a light at that angle.</summary>
    public static double Lobe(double roughness, double radians)
    {
        double a2 = Math.Pow(roughness, 4);
        double nl = Math.Cos(radians);
        double nh = Math.Cos(radians / 2);
        return a2 / (Math.PI * Math.Pow(nh * nh * (a2 - 1) + 1, 2)) * 0.5 / (nl + Math.Sqrt(nl * nl * (1 - a2) + a2));
    }

    public static double Grazing(double radians) => Math.Pow(1 - Math.Cos(radians / 2), 5);

    /// <summary>
    /// The integral of the lobe, the cosine, and a weight that is given the cosine and Schlick's fifth power.
    /// </summary>
    public static double OverHemisphere(double roughness, Func<double, double, double> weight)
    {
        const int Steps = 4000;
        return Enumerable
                .Range(0, Steps)
                .Select(step => (step + 0.5) / Steps * Math.PI / 2)
                .Sum(angle =>
                    Lobe(roughness, angle) * weight(Math.Cos(angle), Grazing(angle)) * Math.Cos(angle) * Math.Sin(angle)
                )
            * Math.PI
            * Math.PI
            / Steps;
    }
}
