using System.CommandLine;
using Oriel.Files;

namespace Oriel.Cli;

/// <summary><c>oriel shader</c>: compiles custom materials ahead of time.</summary>
internal static class ShaderCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "A GLSL file with a material function; NAME.glsl gives NAME.compiled",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command(
            "shader",
            "Compile custom materials, so that they load on machines without a compiler"
        )
        {
            files,
        };
        command.SetAction(parsed => CompileAll(parsed.GetRequiredValue(files), terminal));
        return command;
    }

    /// <summary>Compiles the materials. If one of them fails, nothing is written or printed.</summary>
    private static void CompileAll(string[] paths, Terminal terminal)
    {
        using var output = new OutputFiles();
        List<string> report = [];
        foreach (string path in paths)
        {
            terminal.Stop.ThrowIfCancellationRequested();
            string compiledPath = ShaderFile.CompiledPathOf(path);
            if (compiledPath.Equals(path, StringComparison.OrdinalIgnoreCase))
                throw new UsageException($"{path}: this is a compiled file; name its GLSL");

            var (bytes, parameters) = ShaderFile.Compile(path);
            output.Write(compiledPath, stream => stream.Write(bytes));
            report.Add($"{compiledPath}: {ShaderParameter.List(parameters)}");
        }

        output.Commit();
        report.ForEach(terminal.Output.WriteLine);
    }
}
