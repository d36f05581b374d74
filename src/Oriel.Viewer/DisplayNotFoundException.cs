namespace Oriel.Viewer;

/// <summary>
/// The exception that is thrown when there is no desktop to open a window on. Its message says what to do.
/// </summary>
public sealed class DisplayNotFoundException : OrielException
{
    internal DisplayNotFoundException(string cause)
        : base($"Cannot open a window: {cause}. Without a desktop, `oriel render SCENE -o out.png` draws into a file.")
    { }
}
