using System.Security.Cryptography;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// Reads a custom material: from the compiled file beside it if that is of this source, or else through the compiler.
/// A compiled file is a signature, the SHA-256 of the source and the SPIR-V together, and the SPIR-V.
/// </summary>
internal static class ShaderFile
{
    private static ReadOnlySpan<byte> Signature => "Oriel material 1"u8;

    public static string CompiledPathOf(string path) => Path.ChangeExtension(path, ".compiled");

    public static ShaderCode Read(string path) => Read(path, Glslang.Find);

    public static ShaderCode Read(string path, Func<string?> findCompiler)
    {
        var source = new ShaderSource(path);
        string compiledPath = InputFile.Beside(path, Path.GetFileName(CompiledPathOf(path)));
        bool exists =
            EmbeddedFiles.Has(compiledPath) || (File.Exists(compiledPath) && new FileInfo(compiledPath).Length > 0);
        byte[] stored = exists ? InputFile.ReadBytes(compiledPath, 64 * Limits.ShaderBytes) : [];
        byte[] spirv = stored[Math.Min(stored.Length, Signature.Length + SHA256.HashSizeInBytes)..];
        if (stored.AsSpan().SequenceEqual(Pack(source, spirv)))
            return new ShaderCode(path, source.Parameters, spirv);
        string state = exists ? $"{Path.GetFileName(compiledPath)} is out of date or damaged" : "it is not compiled";
        string compiler = findCompiler()
            ?? throw new InputException(
                path,
                null,
                $"{state}; {Glslang.HowToGet}, or run `oriel shader` on a machine that has it"
            );
        return new ShaderCode(path, source.Parameters, Glslang.Compile(compiler, source));
    }

    /// <summary>The contents of its compiled file.</summary>
    public static (byte[] Bytes, ShaderParameter[] Parameters) Compile(string path)
    {
        var source = new ShaderSource(path);
        string compiler = Glslang.Find()
            ?? throw new OrielException($"{path}: there is no compiler; {Glslang.HowToGet}");
        return (Pack(source, Glslang.Compile(compiler, source)), source.Parameters);
    }

    private static byte[] Pack(ShaderSource source, byte[] spirv) =>
        [.. Signature, .. SHA256.HashData([.. Encoding.UTF8.GetBytes(source.Text), .. spirv]), .. spirv];
}
