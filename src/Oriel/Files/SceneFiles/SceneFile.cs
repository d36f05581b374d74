using System.Text;
using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>
/// Reads and writes the scene file that docs/scene-file.md describes. Its keys are in the tables beside this file, from
/// <see cref="SceneKeys"/> down.
/// </summary>
internal static class SceneFile
{
    public static FileFormat<Scene> Format { get; } = new("scene", version: 1, SceneKeys.Table);

    public static Scene Read(string path, ILogger logger) => Format.Read(JsonFile.Read(path), new ReadContext(logger));

    public static void Write(Scene scene, string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        OutputFiles.Probe(path);

        var context = new WriteContext(path, scene);
        byte[] text = LoadableText(scene, path, context);

        using var output = new OutputFiles();
        foreach (var (file, bytes) in context.NewFiles)
        {
            output.EnsureFolder(Path.GetDirectoryName(file)!);
            output.Write(file, stream => stream.Write(bytes));
        }

        output.Write(path, stream => stream.Write(text));
        output.Commit();
    }

    /// <summary>
    /// Serialises a scene and reads the text back, so that nothing is saved that could not be loaded.
    /// </summary>
    private static byte[] LoadableText(Scene scene, string path, WriteContext context)
    {
        try
        {
            bool hasSchemaBeside = File.Exists(Path.Combine(context.Folder, Format.SchemaName));
            var json = Format.Write(scene, context, namesSchema: hasSchemaBeside);
            byte[] text = Encoding.UTF8.GetBytes(JsonText.Of(json));

            InputFile.CheckSize(path, text.Length, Limits.TextFileBytes);
            Format.Read(JsonFile.Parse(path, text), context.CheckContext);
            return text;
        }
        catch (InputException error)
        {
            // The place is "line N, keys". The line number is dropped, since the file will never be written.
            string cause = error.Place?.Split(", ", 2) is [_, var keys] ? $"{keys}: {error.Cause}" : error.Cause;
            throw context.Error(cause, error);
        }
    }
}
