using System.Buffers;
using System.Buffers.Text;
using System.Collections;
using System.Globalization;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// A value in a JSON file. Each way of reading it checks it, and a failure names the file, the line and the path.
/// </summary>
internal sealed class JsonValue(JsonFile file, int index) : IEquatable<JsonValue>
{
    public const double MinPositive = 1e-6;

    public string Key => Encoding.UTF8.GetString(file.Key(index));

    /// <summary>Null unless it is text. For names in other people's formats, which may be anything.</summary>
    public string? RawText => IsText ? Encoding.UTF8.GetString(file.Text(index)) : null;

    public double RawNumber => file.Number(index);

    public bool IsNull => file.FirstLetter(index) == 'n';

    public bool IsText => file.FirstLetter(index) == '"';

    public bool IsNumber => file.FirstLetter(index) is '-' or (>= '0' and <= '9');

    public bool IsObject => file.FirstLetter(index) == '{';

    public bool IsList => file.FirstLetter(index) == '[';

    public string File => file.Path;

    public string Place =>
        index == 0 ? $"line {file.Line(index)}" : $"line {file.Line(index)}, {PathFromRoot.TrimStart('.')}";

    public JsonValue Parent => new(file, file.Parent(index));

    private int Index => index;

    private string PathFromRoot =>
        index == 0
            ? ""
            : Parent.PathFromRoot
                + (
                    Parent.IsObject
                        ? "." + TextFile.Quote(Key)[1..^1]
                        : $"[{index - file.Children(Parent.Index).First}]"
                );

    /// <summary>The member of that name in any letter case, or null if it is absent or null.</summary>
    public JsonValue? this[string name]
    {
        get
        {
            var (first, count) = MemberRange();
            for (int member = first; member < first + count; member++)
            {
                if (file.HasKey(member, name))
                    return new JsonValue(file, member) is { IsNull: false } value ? value : null;
            }

            return null;
        }
    }

    /// <summary>Only values of one file are ever compared.</summary>
    public bool Equals(JsonValue? other) => other?.Index == index;

    public override bool Equals(object? obj) => Equals(obj as JsonValue);

    public override int GetHashCode() => index;

    public InputException Error(string cause, Exception? inner = null) => new(file.Path, Place, cause, inner);

    public JsonValue Required(string name) => this[name] ?? throw Error($"\"{name}\" is missing");

    /// <summary>The member for each of these keys, or null. There must be no other, and none twice.</summary>
    public JsonValue?[] MembersOf(string[] known)
    {
        var found = new JsonValue?[known.Length];
        foreach (var member in Members())
        {
            int place = 0;
            while (place < known.Length && !file.HasKey(member.Index, known[place]))
            {
                place++;
            }
            if (place == known.Length)
                throw member.Error($"unknown key {TextFile.Quote(member.Key)}; {Spelling.Advice(member.Key, known)}");
            found[place] = found[place] is null ? member : throw member.Error($"\"{known[place]}\" is given twice");
        }

        return Array.ConvertAll(found, member => member is { IsNull: false } ? member : null);
    }

    /// <summary>The members of an object whose keys are the user's own names.</summary>
    public IReadOnlyList<JsonValue> NamedMembers()
    {
        HashSet<string> names = [];
        foreach (var member in Members())
        {
            if (member.Key.Contains(TextFile.Undecodable))
                throw member.Error(TextFile.NotUnicode);
            if (!names.Add(member.Key))
                throw member.Error("this name is given twice");
        }

        return Members();
    }

    public IReadOnlyList<JsonValue> Members() => new Children(file, MemberRange());

    public IReadOnlyList<JsonValue> Items(int max = int.MaxValue) =>
        !IsList ? throw Expected("a list, [ ... ]")
        : file.Children(index) is var items && items.Count <= max ? new Children(file, items)
        : throw Error($"there are {items.Count} entries, and the limit is {max}");

    public bool Flag() =>
        file.FirstLetter(index) is ('t' or 'f') and var letter ? letter == 't' : throw Expected("true or false");

    /// <summary>Text of any length, such as embedded data.</summary>
    public ReadOnlySpan<byte> Utf8() => IsText ? file.Text(index) : throw Expected("text in quotes");

    /// <summary>A name, a word or a path.</summary>
    public string Text() =>
        Utf8().Length > Limits.LineBytes
            ? throw Error($"the text has {Utf8().Length} bytes, and the limit is {Limits.LineBytes}")
        : RawText is { } text && !text.Contains(TextFile.Undecodable) ? text
        : throw Error(TextFile.NotUnicode);

    /// <summary>The bytes that the text stands for, from that place on.</summary>
    public Memory<byte> Base64Bytes(int start = 0)
    {
        var text = Utf8()[start..];
        byte[] bytes = new byte[Base64.GetMaxDecodedFromUtf8Length(text.Length)];
        return Base64.DecodeFromUtf8(text, bytes, out _, out int length) == OperationStatus.Done
            ? bytes.AsMemory(0, length)
            : throw Error("this is not valid base64");
    }

    /// <summary>A path relative to this file, to a file that exists.</summary>
    public string ExistingFile()
    {
        string path = InputFile.Beside(file.Path, Text());
        return EmbeddedFiles.Has(path) || System.IO.File.Exists(path)
            ? path
            : throw Error($"there is no file {TextFile.Quote(path)}");
    }

    /// <summary>One of the words, in any letter case. Returns its place among them.</summary>
    public int Choice(params string[] words)
    {
        string text = Text();
        int index = Array.FindIndex(words, word => Spelling.Same(text, word));
        return index >= 0
            ? index
            : throw Error($"unknown value {TextFile.Quote(text)}; {Spelling.Advice(text, words)}");
    }

    public double Double(double min, double max) =>
        !IsNumber ? throw Expected("a number")
        : RawNumber >= min && RawNumber <= max ? RawNumber
        : throw Error(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{RawNumber} is out of range; it must be from {min:G7} to {max:G7}"
            )
        );

    public float Number(double min = -Limits.Metres, double max = Limits.Metres) => (float)Double(min, max);

    public float Positive(double max = Limits.Metres) =>
        IsNumber && RawNumber <= 0
            ? throw Error(
                string.Create(CultureInfo.InvariantCulture, $"{RawNumber} is out of range; it must be more than 0")
            )
            : Number(MinPositive, max);

    public int Whole(int min, int max) =>
        Double(min, max) is var number && double.IsInteger(number) ? (int)number : throw Expected("a whole number");

    public float[] Numbers(int count, Func<JsonValue, float>? read = null) =>
        IsList && Items().Count == count
            ? [.. Items().Select(read ?? (item => item.Number()))]
            : throw Expected($"a list of {count} numbers");

    public Vector3 Vector() => new(Numbers(3));

    public Quaternion Rotation() =>
        new Vector4(Numbers(4)) is var xyzw && xyzw.LengthSquared() > 1e-12f
            ? Require.Rotation(xyzw.AsQuaternion())
            : throw Error("a rotation of zero is no rotation at all; for none, write [0, 0, 0, 1]");

    public Vector3 Color()
    {
        const string Forms = "a colour: linear [r, g, b], or sRGB \"#rrggbb\"";
        if (IsList)
            return new Vector3(Numbers(3, item => item.Number(0, Limits.ColorValue)));
        return
            RawText?.Trim() is ['#', .. { Length: 6 } digits]
            && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out uint rgb)
            ? Srgb.Decode(rgb)
            : throw Expected(Forms);
    }

    private (int First, int Count) MemberRange() =>
        !IsObject ? throw Expected("an object, { ... }")
        : file.Children(index) is var members && members.Count <= Limits.JsonKeys ? members
        : throw Error($"there are {members.Count} keys, and the limit is {Limits.JsonKeys}");

    private InputException Expected(string wanted) =>
        Error(
            $"expected {wanted}, but found "
                + file.FirstLetter(index) switch
                {
                    '{' => "an object",
                    '[' => $"a list of {Items().Count}",
                    '"' => TextFile.Quote(RawText!),
                    't' => "true",
                    'f' => "false",
                    'n' => "null",
                    _ => RawNumber.ToString(CultureInfo.InvariantCulture),
                }
        );

    private sealed class Children(JsonFile file, (int First, int Count) range) : IReadOnlyList<JsonValue>
    {
        public int Count => range.Count;

        public JsonValue this[int index] => new(file, range.First + Require.InRange(index, 0, Count - 1));

        public IEnumerator<JsonValue> GetEnumerator()
        {
            for (int i = 0; i < Count; i++)
            {
                yield return this[i];
            }
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
