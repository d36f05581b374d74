namespace Oriel.Viewer;

internal static class NumberedName
{
    /// <summary>
    /// The first name of the form <c>stem-0001.extension</c> that is not taken in the current folder.
    /// </summary>
    public static string FirstFree(string stem, string extension) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => $"{stem}-{number:D4}{extension}")
            .First(name => !Path.Exists(name));
}
