namespace Oriel.Tests;

/// <summary>
/// The specular lobe of the glTF 2.0 specification's appendix B, in double precision. The eye looks along the normal,
/// so the half vector lies at half of the light's angle from the normal.
/// </summary>
internal static class ReferenceBrdf
{
    /// <summary>
    /// The GGX distribution D times the height-correlated Smith visibility V, for a light at an angle.
    /// </summary>
    public static double Lobe(double roughness, double radians)
    {
        double alphaSquared = Math.Pow(roughness, 4);
        double nDotL = Math.Cos(radians);
        double nDotH = Math.Cos(radians / 2);

        double distribution = alphaSquared / (Math.PI * Math.Pow(nDotH * nDotH * (alphaSquared - 1) + 1, 2));
        double smithSum = nDotL + Math.Sqrt(nDotL * nDotL * (1 - alphaSquared) + alphaSquared);
        return distribution * 0.5 / smithSum;
    }

    /// <summary>The weight (1 - V.H)^5 of Schlick's Fresnel approximation, for a light at an angle.</summary>
    public static double Grazing(double radians) => Math.Pow(1 - Math.Cos(radians / 2), 5);

    /// <summary>
    /// Integrates the lobe times N.L times a weight over all directions of light, by the midpoint rule. The weight is a
    /// function of N.L and of <see cref="Grazing"/>.
    /// </summary>
    public static double OverHemisphere(double roughness, Func<double, double, double> weight)
    {
        const int Steps = 4000;

        double sum = 0;
        for (int step = 0; step < Steps; step++)
        {
            double radians = (step + 0.5) / Steps * Math.PI / 2;
            double nDotL = Math.Cos(radians);
            sum += Lobe(roughness, radians) * weight(nDotL, Grazing(radians)) * nDotL * Math.Sin(radians);
        }

        // Each step is a ring that is 2 pi around and pi / 2 / Steps wide.
        return sum * Math.PI * Math.PI / Steps;
    }
}
