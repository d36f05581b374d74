namespace Oriel;

/// <summary>
/// The error for an input file that cannot be used. The message reads <c>file: place: cause</c>, without the place if
/// the whole file is at fault.
/// </summary>
public sealed class InputException : OrielException
{
    internal InputException(string file, string? place, string cause, Exception? inner = null)
        : base(PrintableText.Of(place is null ? $"{file}: {cause}" : $"{file}: {place}: {cause}"), inner)
    {
        File = file;
        Place = place;
        Cause = cause;
    }

    /// <summary>The file that could not be used.</summary>
    public string File { get; }

    /// <summary>Where in the file the error is, such as a line or a key, or null.</summary>
    internal string? Place { get; }

    internal string Cause { get; }
}
