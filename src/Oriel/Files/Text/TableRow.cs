using System.Globalization;

namespace Oriel.Files;

/// <summary>
/// A line of a text table. Each method that reads a field also validates it, and throws an
/// <see cref="InputException"/> that names the file and the line.
/// </summary>
internal sealed record TableRow(string Path, int Line, string[] Fields, Dictionary<string, int> Columns)
{
    /// <summary>The significant digits that a spreadsheet keeps when it rewrites a number with an exponent.</summary>
    private const int SpreadsheetDigits = 6;

    public InputException Error(string cause) => new(Path, $"line {Line}", cause);

    public string Text(string column)
    {
        if (!Columns.TryGetValue(column, out int index))
            throw new InputException(Path, "header", $"there is no column \"{column}\"");
        if (index >= Fields.Length)
            throw Error($"the line ends before \"{column}\"; it may be cut off");
        if (Fields[index].Contains(TextFile.Undecodable))
            throw Error(TextFile.NotUnicode);

        return Fields[index];
    }

    public double Number(string column, double min = -1e18, double max = 1e18)
    {
        string text = Text(column);
        if (!TextFile.TryNumber(text, out double number))
            throw Error($"{column} is {TextFile.Quote(text)}, which is not a number");

        return number >= min && number <= max ? number : throw Error($"{column} is {text}, which is out of range");
    }

    public int Integer(string column, int min, int max)
    {
        double number = Number(column, min, max);
        if (!double.IsInteger(number))
            throw Error($"{column} is {Text(column)}, which is not a whole number");

        return (int)number;
    }

    /// <summary>
    /// Reads a time that may have a fraction. One that a spreadsheet has rounded, as to 1.30503E+09, is refused, since
    /// all the times of a recording would then be equal.
    /// </summary>
    public double Time(string column)
    {
        double time = Number(column);
        string text = Text(column);
        if (text.Split('e', 'E') is not [var mantissa, _])
            return time;

        int digits = Math.Max(mantissa.Count(char.IsDigit), SpreadsheetDigits);
        if (Math.Abs(time) >= Math.Pow(10, digits))
            throw Error($"{column} is {text}, which has lost its last digits; a spreadsheet may have rounded it");

        return time;
    }

    /// <summary>
    /// Reads a timestamp of digits only. A spreadsheet groups the digits or rounds them to an exponent, and either
    /// would be misread.
    /// </summary>
    public long Timestamp(string column)
    {
        string text = Text(column);
        if (long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long timestamp))
            return timestamp;

        throw Error(
            $"{column} is {TextFile.Quote(text)}, and must be digits only; a spreadsheet may have reformatted it"
        );
    }

    /// <summary>Reads true, false, 1 or 0. A column that the table lacks counts as true.</summary>
    public bool IsTrueOrAbsent(string column)
    {
        if (!Columns.ContainsKey(column))
            return true;

        return Text(column).ToLowerInvariant() switch
        {
            "true" or "1" => true,
            "false" or "0" => false,
            _ => throw Error($"{column} is {TextFile.Quote(Text(column))}, and must be true or false"),
        };
    }

    /// <summary>Reads a pose from the columns whose names are these prefixes followed by x, y, z and w.</summary>
    public Pose Pose(string positionPrefix, string rotationPrefix)
    {
        var rotation = new Quaternion(Vector(rotationPrefix), Coordinate(rotationPrefix + "w"));
        if (rotation.LengthSquared() <= JsonValue.ZeroRotationLengthSquared)
            throw Error("the rotation is zero");

        return new Pose(Vector(positionPrefix), Quaternion.Normalize(rotation));
    }

    private Vector3 Vector(string prefix) =>
        new(Coordinate(prefix + "x"), Coordinate(prefix + "y"), Coordinate(prefix + "z"));

    private float Coordinate(string column) => (float)Number(column, -Limits.Metres, Limits.Metres);
}
