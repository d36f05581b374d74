using System.Globalization;
using System.Text.Json;

namespace Oriel.Files;

/// <summary>A value in a JSON file. Each way of reading it checks it, and a failure names the file, the line and the path.</summary>
internal sealed class JsonValue(JsonFile file, JsonValue? parent, string key, long offset, JsonTokenType kind)
{
    private List<JsonValue>? _children;

    public string Key => key;

    public string? RawText { get; set; }

    public double RawNumber { get; set; }

    public bool IsNull => kind == JsonTokenType.Null;

    public bool IsText => kind == JsonTokenType.String;

    public bool IsNumber => kind == JsonTokenType.Number;

    public bool IsObject => kind == JsonTokenType.StartObject;

    /// <summary>The file, the line and the path, to start a warning with.</summary>
    public string Where => $"{file.Path}: {Place}";

    public string File => file.Path;

    public string Place => parent is null ? $"line {file.LineAt(offset)}" : $"line {file.LineAt(offset)}, {PathFromRoot.TrimStart('.')}";

    private string PathFromRoot => parent is null ? "" : parent.PathFromRoot + (parent.IsObject ? "." + TextFile.Quote(key)[1..^1] : $"[{parent._children!.IndexOf(this)}]");

    /// <summary>The member of that name in any letter case, or null if it is absent or null.</summary>
    public JsonValue? this[string name]
    {
        get
        {
            foreach (var member in Members())
            {
                if (Same(member.Key, name)) return member.IsNull ? null : member;
            }

            return null;
        }
    }

    public void Add(JsonValue child) => (_children ??= []).Add(child);

    public InputException Error(string cause, Exception? inner = null) => new(file.Path, Place, cause, inner);

    public JsonValue Required(string name) => this[name] ?? throw Error($"\"{name}\" is missing");

    /// <summary>Checks that this is an object with no keys but these, each at most once.</summary>
    public JsonValue WithKeys(params string[] known)
    {
        ulong seen = 0;
        foreach (var member in Members())
        {
            int index = Array.FindIndex(known, name => Same(member.Key, name));
            if (index < 0) throw member.Error($"unknown key {TextFile.Quote(member.Key)}; {Spelling.Advice(member.Key, known)}");
            if ((seen >> index & 1) != 0) throw member.Error($"\"{known[index]}\" is given twice");
            seen |= 1ul << index;
        }

        return this;
    }

    public IReadOnlyList<JsonValue> Members() => IsObject ? _children ?? [] : throw Expected("an object, { ... }");

    public IReadOnlyList<JsonValue> Items() => kind == JsonTokenType.StartArray ? _children ?? [] : throw Expected("a list, [ ... ]");

    public bool Flag() => kind is JsonTokenType.True or JsonTokenType.False ? kind == JsonTokenType.True : throw Expected("true or false");

    public string Text() => RawText is null ? throw Expected("text in quotes") : RawText.Contains(TextFile.Undecodable) ? throw Error(TextFile.NotUnicode) : RawText;

    /// <summary>A path relative to this file, to a file that exists.</summary>
    public string ExistingFile()
    {
        string path = InputFile.Beside(file.Path, Text());
        return EmbeddedFiles.Has(path) || System.IO.File.Exists(path) ? path : throw Error($"there is no file {TextFile.Quote(path)}");
    }

    /// <summary>One of the words, in any letter case. Returns its place among them.</summary>
    public int Choice(params string[] words)
    {
        string text = Text();
        int index = Array.FindIndex(words, word => Same(text, word));
        return index >= 0 ? index : throw Error($"unknown value {TextFile.Quote(text)}; {Spelling.Advice(text, words)}");
    }

    public double Double(double least, double most) => !IsNumber ? throw Expected("a number")
        : RawNumber >= least && RawNumber <= most ? RawNumber
        : throw Error(string.Create(CultureInfo.InvariantCulture, $"{RawNumber} is out of range; it must be from {least:G7} to {most:G7}"));

    public float Number(double least = -Limits.Metres, double most = Limits.Metres) => (float)Double(least, most);

    public float Positive(double most = Limits.Metres) => IsNumber && RawNumber <= 0
        ? throw Error(string.Create(CultureInfo.InvariantCulture, $"{RawNumber} is out of range; it must be more than 0"))
        : Number(1e-6, most);

    public int Whole(int least, int most) => Double(least, most) is var number && double.IsInteger(number) ? (int)number : throw Expected("a whole number");

    public float[] Numbers(int count, Func<JsonValue, float>? read = null) => kind == JsonTokenType.StartArray && Items().Count == count
        ? [.. Items().Select(read ?? (item => item.Number()))]
        : throw Expected($"a list of {count} numbers");

    public Vector3 Vector() => new(Numbers(3));

    public Quaternion Rotation() => new Vector4(Numbers(4)) is var xyzw && xyzw.LengthSquared() > 1e-12f
        ? Quaternion.Normalize(xyzw.AsQuaternion())
        : throw Error("a rotation of zero is no rotation at all; for none, write [0, 0, 0, 1]");

    /// <summary>The "position" and "rotation" of an object.</summary>
    public Pose Pose() => new(this["position"]?.Vector() ?? default, this["rotation"]?.Rotation() ?? Quaternion.Identity);

    public Vector3 Color()
    {
        const string Forms = "a colour: linear [r, g, b], or sRGB \"#rrggbb\"";
        if (kind == JsonTokenType.StartArray) return new Vector3(Numbers(3, item => item.Number(0, 1e6)));
        return RawText?.Trim() is ['#', .. { Length: 6 } digits] && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out uint rgb) ? Srgb.Decode(rgb) : throw Expected(Forms);
    }

    /// <summary>Checks "version" before any other key, since a newer format has keys that this one does not know.</summary>
    public JsonValue OfVersion(int newest)
    {
        if (this["version"] is { } version && version.Whole(1, int.MaxValue) > newest)
            throw version.Error($"the file is of format version {version.RawNumber}, and this Oriel reads up to version {newest}; update Oriel");
        return this;
    }

    private static bool Same(string text, string word) => text.AsSpan().Trim().Equals(word, StringComparison.OrdinalIgnoreCase);

    private InputException Expected(string wanted) => Error($"expected {wanted}, but found " + kind switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => $"a list of {_children?.Count ?? 0}",
        JsonTokenType.String => TextFile.Quote(RawText!),
        JsonTokenType.Number => RawNumber.ToString(CultureInfo.InvariantCulture),
        _ => kind.ToString().ToLowerInvariant(),
    });
}
