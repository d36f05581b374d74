using System.Buffers;
using System.Buffers.Text;
using System.Collections;
using System.Globalization;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// A value in a JSON file. Each method that reads it also validates it, and throws an <see cref="InputException"/>
/// that names the file, the line and the path of keys.
/// </summary>
internal sealed class JsonValue(JsonFile file, int index) : IEquatable<JsonValue>
{
    /// <summary>The smallest number that <see cref="Positive"/> accepts.</summary>
    public const double MinPositive = 1e-6;

    /// <summary>The squared length at or below which a quaternion in a file counts as zero.</summary>
    public const float ZeroRotationLengthSquared = 1e-12f;

    /// <summary>The value's key, if it is a member of an object.</summary>
    public string Key => Encoding.UTF8.GetString(file.Key(index));

    /// <summary>
    /// The string with no validation, or null if the value is not a string. It is for names in other people's formats,
    /// which may hold anything.
    /// </summary>
    public string? RawText => IsText ? Encoding.UTF8.GetString(file.Text(index)) : null;

    /// <summary>The number, with no check of its type or range.</summary>
    public double RawNumber => file.Number(index);

    public bool IsNull => FirstCharacter == 'n';

    public bool IsText => FirstCharacter == '"';

    public bool IsNumber => FirstCharacter is '-' or (>= '0' and <= '9');

    public bool IsObject => FirstCharacter == '{';

    public bool IsList => FirstCharacter == '[';

    public string File => file.Path;

    /// <summary>Where the value is, for a message, as in "line 12, objects[3].material".</summary>
    public string Place =>
        IsRoot ? $"line {file.Line(index)}" : $"line {file.Line(index)}, {PathFromRoot().TrimStart('.')}";

    public JsonValue Parent => new(file, file.Parent(index));

    private int Index => index;

    private bool IsRoot => index == 0;

    private char FirstCharacter => file.FirstCharacter(index);

    /// <summary>The member of that name in any letter case, or null if it is absent or null.</summary>
    public JsonValue? this[string name]
    {
        get
        {
            var (first, count) = MemberRange();
            for (int member = first; member < first + count; member++)
            {
                if (file.HasKey(member, name))
                    return new JsonValue(file, member).UnlessNull();
            }

            return null;
        }
    }

    /// <summary>Compares positions in the file. Values of different files are never compared.</summary>
    public bool Equals(JsonValue? other) => other?.Index == index;

    public override bool Equals(object? obj) => Equals(obj as JsonValue);

    public override int GetHashCode() => index;

    public InputException Error(string cause, Exception? inner = null) => new(file.Path, Place, cause, inner);

    public JsonValue Required(string name) => this[name] ?? throw Error($"\"{name}\" is missing");

    /// <summary>
    /// Returns the member for each of the known keys, or null where it is absent or null. An unknown or repeated key
    /// is an error.
    /// </summary>
    public JsonValue?[] MembersOf(string[] known)
    {
        var found = new JsonValue?[known.Length];
        foreach (var member in Members())
        {
            int position = member.IndexOfKeyIn(known);
            if (position < 0)
                throw member.Error($"unknown key {TextFile.Quote(member.Key)}; {Spelling.Advice(member.Key, known)}");
            if (found[position] is not null)
                throw member.Error($"\"{known[position]}\" is given twice");
            found[position] = member;
        }

        return Array.ConvertAll(found, member => member?.UnlessNull());
    }

    /// <summary>Returns the members of an object whose keys are names that the user chose. They must differ.</summary>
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

    public IReadOnlyList<JsonValue> Items(int max = int.MaxValue)
    {
        if (!IsList)
            throw Expected("a list, [ ... ]");

        var items = file.Children(index);
        if (items.Count > max)
            throw Error($"there are {items.Count} entries, and the limit is {max}");

        return new Children(file, items);
    }

    public bool Bool() =>
        FirstCharacter switch
        {
            't' => true,
            'f' => false,
            _ => throw Expected("true or false"),
        };

    /// <summary>Reads a string of any length, such as embedded data.</summary>
    public ReadOnlySpan<byte> Utf8() => IsText ? file.Text(index) : throw Expected("text in quotes");

    /// <summary>Reads a short string: a name, a keyword or a path.</summary>
    public string Text()
    {
        var utf8 = Utf8();
        if (utf8.Length > Limits.LineBytes)
            throw Error($"the text has {utf8.Length} bytes, and the limit is {Limits.LineBytes}");

        string text = Encoding.UTF8.GetString(utf8);
        if (text.Contains(TextFile.Undecodable))
            throw Error(TextFile.NotUnicode);

        return text;
    }

    /// <summary>Decodes a base64 string, from the byte offset <paramref name="start"/> on.</summary>
    public Memory<byte> Base64Bytes(int start = 0)
    {
        var text = Utf8()[start..];
        byte[] bytes = new byte[Base64.GetMaxDecodedFromUtf8Length(text.Length)];
        if (Base64.DecodeFromUtf8(text, bytes, out _, out int length) != OperationStatus.Done)
            throw Error("this is not valid base64");

        return bytes.AsMemory(0, length);
    }

    /// <summary>Resolves a path that is relative to this file. The file that it names must exist.</summary>
    public string ExistingFile()
    {
        string path = InputFile.Beside(file.Path, Text());
        if (!EmbeddedFiles.Has(path) && !System.IO.File.Exists(path))
            throw Error($"there is no file {TextFile.Quote(path)}");

        return path;
    }

    /// <summary>Reads one of the words, in any letter case, and returns its index among them.</summary>
    public int Choice(params string[] words)
    {
        string text = Text();
        int choice = Array.FindIndex(words, word => Spelling.Same(text, word));
        if (choice < 0)
            throw Error($"unknown value {TextFile.Quote(text)}; {Spelling.Advice(text, words)}");

        return choice;
    }

    public double Double(double min, double max)
    {
        if (!IsNumber)
            throw Expected("a number");

        double number = RawNumber;
        if (number >= min && number <= max)
            return number;

        throw Error(FormattableString.Invariant($"{number} is out of range; it must be from {min:G7} to {max:G7}"));
    }

    public float Number(double min = -Limits.Metres, double max = Limits.Metres) => (float)Double(min, max);

    public float Positive(double max = Limits.Metres)
    {
        if (IsNumber && RawNumber <= 0)
            throw Error(FormattableString.Invariant($"{RawNumber} is out of range; it must be more than 0"));

        return Number(MinPositive, max);
    }

    public int Integer(int min, int max)
    {
        double number = Double(min, max);
        return double.IsInteger(number) ? (int)number : throw Expected("a whole number");
    }

    /// <summary>
    /// Reads a list of exactly <paramref name="count"/> numbers, by default with <see cref="Number"/>.
    /// </summary>
    public float[] Numbers(int count, Func<JsonValue, float>? read = null)
    {
        if (!IsList || Items().Count != count)
            throw Expected($"a list of {count} numbers");

        read ??= item => item.Number();
        return [.. Items().Select(read)];
    }

    public Vector3 Vector() => new(Numbers(3));

    /// <summary>Reads a quaternion [x, y, z, w], and normalises it.</summary>
    public Quaternion Rotation()
    {
        var xyzw = new Vector4(Numbers(4));
        if (xyzw.LengthSquared() <= ZeroRotationLengthSquared)
            throw Error("a rotation of zero is no rotation at all; for none, write [0, 0, 0, 1]");

        return Require.Rotation(xyzw.AsQuaternion());
    }

    /// <summary>Reads linear [r, g, b] or sRGB "#rrggbb", and returns the linear colour.</summary>
    public Vector3 Color()
    {
        if (IsList)
            return new Vector3(Numbers(3, item => item.Number(0, Limits.ColorValue)));

        if (
            RawText?.Trim() is ['#', .. { Length: 6 } digits]
            && uint.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out uint rgb)
        )
        {
            return Srgb.Decode(rgb);
        }

        throw Expected("a colour: linear [r, g, b], or sRGB \"#rrggbb\"");
    }

    private JsonValue? UnlessNull() => IsNull ? null : this;

    private int IndexOfKeyIn(string[] names)
    {
        for (int i = 0; i < names.Length; i++)
        {
            if (file.HasKey(index, names[i]))
                return i;
        }

        return -1;
    }

    private string PathFromRoot()
    {
        if (IsRoot)
            return "";

        var parent = Parent;
        string parentPath = parent.PathFromRoot();
        if (parent.IsObject)
            return $"{parentPath}.{TextFile.Printable(Key)}";

        int position = index - file.Children(parent.Index).First;
        return $"{parentPath}[{position}]";
    }

    private (int First, int Count) MemberRange()
    {
        if (!IsObject)
            throw Expected("an object, { ... }");

        var members = file.Children(index);
        if (members.Count > Limits.JsonKeys)
            throw Error($"there are {members.Count} keys, and the limit is {Limits.JsonKeys}");

        return members;
    }

    private InputException Expected(string wanted)
    {
        string found = FirstCharacter switch
        {
            '{' => "an object",
            '[' => $"a list of {Items().Count}",
            '"' => TextFile.Quote(RawText!),
            't' => "true",
            'f' => "false",
            'n' => "null",
            _ => RawNumber.ToString(CultureInfo.InvariantCulture),
        };
        return Error($"expected {wanted}, but found {found}");
    }

    /// <summary>The members or items of a value. Each is made on demand, since a list may have millions.</summary>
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
