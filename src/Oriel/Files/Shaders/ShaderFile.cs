using System.Security.Cryptography;
using System.Text;

namespace Oriel.Files;

/// <summary>
/// Loads a custom material: from the compiled file beside it if that was made from this source, and otherwise through
/// the compiler. A compiled file holds a signature, the SHA-256 of the source and the SPIR-V together, and the SPIR-V.
/// That format is released, so neither it nor what goes into the hash may change.
/// </summary>
internal static class ShaderFile
{
    private const long MaxCompiledBytes = 64 * Limits.ShaderBytes;

    private static ReadOnlySpan<byte> Signature => "Oriel material 1"u8;

    public static string CompiledPathOf(string path) => Path.ChangeExtension(path, ".compiled");

    public static ShaderCode Read(string path) => Read(path, Glslang.Find);

    public static ShaderCode Read(string path, Func<string?> findCompiler)
    {
        var source = new ShaderSource(path);
        string compiledPath = InputFile.Beside(path, Path.GetFileName(CompiledPathOf(path)));
        bool isCompiled = HasContents(compiledPath);
        if (isCompiled && ReadIfUpToDate(compiledPath, source) is { } spirv)
            return new ShaderCode(path, source.Parameters, spirv);

        if (findCompiler() is { } compiler)
            return new ShaderCode(path, source.Parameters, Glslang.Compile(compiler, source));

        string state = isCompiled
            ? $"{Path.GetFileName(compiledPath)} is out of date or damaged"
            : "it is not compiled";
        throw new InputException(
            path,
            null,
            $"{state}; {Glslang.HowToGet}, or run `oriel shader` on a machine that has it"
        );
    }

    /// <summary>Compiles a material, and returns the contents of its compiled file.</summary>
    public static (byte[] Bytes, ShaderParameter[] Parameters) Compile(string path)
    {
        var source = new ShaderSource(path);
        if (Glslang.Find() is not { } compiler)
            throw new OrielException($"{path}: there is no compiler; {Glslang.HowToGet}");

        byte[] spirv = Glslang.Compile(compiler, source);
        return (Pack(source, spirv), source.Parameters);
    }

    private static bool HasContents(string path) =>
        EmbeddedFiles.Has(path) || (File.Exists(path) && new FileInfo(path).Length > 0);

    /// <summary>
    /// Returns a compiled file's SPIR-V, or null if the file is damaged or was made from another source.
    /// </summary>
    private static byte[]? ReadIfUpToDate(string compiledPath, ShaderSource source)
    {
        byte[] stored = InputFile.ReadBytes(compiledPath, MaxCompiledBytes);
        int headerBytes = Signature.Length + SHA256.HashSizeInBytes;
        if (stored.Length < headerBytes)
            return null;

        byte[] spirv = stored[headerBytes..];
        return stored.AsSpan().SequenceEqual(Pack(source, spirv)) ? spirv : null;
    }

    private static byte[] Pack(ShaderSource source, byte[] spirv)
    {
        byte[] hash = SHA256.HashData([.. Encoding.UTF8.GetBytes(source.Text), .. spirv]);
        return [.. Signature, .. hash, .. spirv];
    }
}
