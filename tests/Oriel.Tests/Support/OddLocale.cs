using System.Globalization;

namespace Oriel.Tests;

/// <summary>
/// Until it is disposed, numbers have a decimal comma, points between thousands, and Swedish's own minus sign.
/// </summary>
internal sealed class OddLocale : IDisposable
{
    private readonly CultureInfo _before = CultureInfo.CurrentCulture;

    public OddLocale()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "\u2212";
        CultureInfo.CurrentCulture = culture;
    }

    public void Dispose() => CultureInfo.CurrentCulture = _before;
}
