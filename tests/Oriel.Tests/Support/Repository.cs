namespace Oriel.Tests;

/// <summary>Finds the files that tests read.</summary>
internal static class Repository
{
    /// <summary>The folder that holds the solution file.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>The full path of a file or folder, given from the repository's root.</summary>
    public static string File(string path) => Path.Combine(Root, path);

    /// <summary>
    /// A path in the public data sets, which are not part of the project. Skips the test if they are not there.
    /// </summary>
    public static string Data(string path)
    {
        string data = Environment.GetEnvironmentVariable("ORIEL_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(data), "ORIEL_DATA is not set");
        return Path.Combine(data, path);
    }

    private static string FindRoot(string folder) =>
        System.IO.File.Exists(Path.Combine(folder, "Oriel.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
