using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Files;

namespace Oriel;

// The ways in and out of files. They stand here so that the code under Scenes knows nothing of formats.

public sealed partial class Scene
{
    /// <summary>Reads a scene file, and the models and pictures that it names.</summary>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static Scene Load(string path, ILogger? logger = null) =>
        SceneFile.Read(path, logger ?? NullLogger.Instance);

    /// <summary>
    /// Writes a scene file, whole or not at all. It names the files that things were loaded from; meshes and pictures
    /// that were made in code go into a folder beside it.
    /// </summary>
    /// <exception cref="OrielException">
    /// The file cannot be written, or the scene holds something that a scene file cannot.
    /// </exception>
    public void Save(string path) => SceneFile.Write(this, path);
}

public sealed partial class Room
{
    /// <summary>Reads an IWER capture or an MR Utility Kit room. It keeps its own origin.</summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    public static Room Load(string path, ILogger? logger = null) => RoomFile.Read(path, logger ?? NullLogger.Instance);
}

public sealed partial class Picture
{
    /// <summary>Reads a PNG, JPEG or WebP file.</summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    public static Picture Load(string path) => PictureFile.Read(path);

    /// <summary>Writes a PNG file, whole or not at all.</summary>
    public void Save(string path) => OutputFiles.WriteOne(path, stream => PngWriter.Write(stream, this));
}

public sealed partial class Model
{
    /// <summary>Reads a .gltf or .glb file. Nothing is ever fetched from a network.</summary>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static Model Load(string path, ILogger? logger = null) => GltfFile.Read(path, logger ?? NullLogger.Instance);

    /// <summary>
    /// Reads it on another thread. Such a model also goes to the GPU a piece in each frame, so that no frame is late
    /// for it, and its objects appear once it is all there. Add one that is not <see cref="Placed.Enabled"/> to have it
    /// ready beforehand.
    /// </summary>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static Task<Model> LoadAsync(string path, ILogger? logger = null) =>
        Task.Run(() =>
        {
            var model = Load(path, logger);
            model.Streams = true;
            return model;
        });
}

public sealed partial class Texture
{
    /// <summary>Reads a PNG, JPEG, WebP or Radiance .hdr file.</summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    public static Texture Load(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        var texture = RadianceFile.IsOne(bytes)
            ? new Texture(RadianceFile.Decode(bytes, path))
            : new Texture(PictureFile.Decode(bytes, path, null));
        texture.LoadedFrom = Path.GetFullPath(path);
        return texture;
    }
}

public sealed partial record Panorama
{
    /// <summary>Reads an equirectangular Radiance .hdr, PNG, JPEG or WebP file.</summary>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    public static Panorama Load(string path)
    {
        var texture = Texture.Load(path);
        var panorama = texture.Source is Picture picture
            ? new Panorama(picture)
            : new Panorama((RadiancePicture)texture.Source);
        panorama.Texture.LoadedFrom = texture.LoadedFrom;
        return panorama;
    }
}

public sealed partial class Lut
{
    /// <summary>Reads a .cube file or a PNG strip.</summary>
    /// <param name="path">The file.</param>
    /// <param name="greenUp">
    /// For a strip: true if green grows upwards, as in Unity's. If null, the table itself shows which way it runs.
    /// </param>
    /// <exception cref="InputException">The file is missing or wrong.</exception>
    public static Lut Load(string path, bool? greenUp = null) =>
        Path.GetExtension(path).Equals(".png", StringComparison.OrdinalIgnoreCase)
            ? LutStrip.Read(path, greenUp)
            : new CubeFile(path).Read();
}

public sealed partial class MaterialShader
{
    /// <summary>
    /// Reads a GLSL surface function. It takes what <c>oriel shader</c> left beside the file if that is up to date, and
    /// else runs glslang.
    /// </summary>
    /// <exception cref="InputException">
    /// The file is missing or wrong, or needs compiling and there is no compiler.
    /// </exception>
    public static MaterialShader Load(string path) => new(ShaderFile.Read(path));
}
