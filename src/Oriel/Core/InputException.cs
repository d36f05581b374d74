namespace Oriel;

/// <summary>A file that cannot be used. The message reads <c>file: place: cause</c>.</summary>
public sealed class InputException : OrielException
{
    internal InputException(string file, string? place, string cause, Exception? inner = null)
        : base(PrintableText.Of(place is null ? $"{file}: {cause}" : $"{file}: {place}: {cause}"), inner)
    {
        File = file;
        Place = place;
        Cause = cause;
    }

    /// <summary>The file at fault.</summary>
    public string File { get; }

    internal string? Place { get; }

    internal string Cause { get; }
}
