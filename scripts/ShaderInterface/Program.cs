namespace Oriel.ShaderInterface;

/// <summary>
/// Writes the GLSL twins of the library's shared types into a folder. scripts/compile-shaders.sh runs it.
/// </summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is not [string folder])
        {
            Console.Error.WriteLine("usage: Oriel.ShaderInterface FOLDER");
            return 2;
        }

        var files = GlslFile.GenerateAll();
        Directory.CreateDirectory(folder);
        foreach (string stale in Directory.GetFiles(folder, "*.glsl"))
        {
            File.Delete(stale);
        }
        foreach (var (name, text) in files)
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }
        return 0;
    }
}
