using System.CommandLine;
using Oriel.Files;

namespace Oriel.Cli;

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
        command.SetAction(parsed =>
        {
            using var output = new OutputFiles();
            List<string> lines = [];
            foreach (string path in parsed.GetRequiredValue(files))
            {
                terminal.Stop.ThrowIfCancellationRequested();
                string compiledPath = ShaderFile.CompiledPathOf(path);
                if (compiledPath.Equals(path, StringComparison.OrdinalIgnoreCase))
                    throw new UsageException($"{path}: this is a compiled file; name its GLSL");
                var (bytes, parameters) = ShaderFile.Compile(path);
                output.Write(compiledPath, stream => stream.Write(bytes));
                lines.Add($"{compiledPath}: {ShaderParameter.List(parameters)}");
            }

            output.Commit();
            lines.ForEach(terminal.Output.WriteLine);
        });
        return command;
    }
}
