using Oriel.Files;

namespace Oriel;

/// <summary>Reads custom materials.</summary>
public static class MaterialShaderLoading
{
    extension(MaterialShader)
    {
        /// <summary>Reads a GLSL surface function. It takes what <c>oriel shader</c> left beside the file if that is up to date, and else runs glslang.</summary>
        /// <exception cref="InputException">The file is missing or wrong, or needs compiling and there is no compiler.</exception>
        public static MaterialShader Load(string path) => new(ShaderFile.Read(path));
    }
}
