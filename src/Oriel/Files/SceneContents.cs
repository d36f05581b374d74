using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>Reads the objects, lights and portals of a scene file's spaces. A model that is named twice is loaded once.</summary>
internal sealed class SceneContents(Scene scene, ILogger logger)
{
    private static readonly string[] PlaceKeys = ["name", "position", "rotation", "scale"];
    private static readonly string[] CutKeys = ["strength", "margin", "bypass", "to", "glass"];
    private static readonly string[] ShapeNames = ["box", "quad", "sphere", "cylinder", "cone"];
    private static readonly Model[] ShapeModels = [new(Mesh.Box), new(Mesh.Quad), new(Mesh.Sphere), new(Mesh.Cylinder), new(Mesh.Cone)];

    private readonly Dictionary<string, Model> _models = [];
    private readonly Dictionary<string, Texture> _textures = [];

    public void Read(JsonValue json, Space home)
    {
        foreach (var entry in Entries(json["objects"]))
        {
            var sceneObject = ReadObject(entry);
            foreach (var space in SpacesOf(entry, home)) space.Add(sceneObject);
        }

        foreach (var entry in Entries(json["lights"]))
        {
            var light = ReadLight(entry);
            foreach (var space in SpacesOf(entry, home)) space.Add(light);
        }

        foreach (var entry in Entries(json["portals"])) home.Add(ReadPortal(entry));
    }

    /// <summary>"windows" says what a room scan's windows become. Without a scan it changes nothing, but must still be right.</summary>
    public void CheckWindows(JsonValue json) => ReadCut(json.WithKeys(CutKeys), new Portal(1, 1));

    public IEnumerable<JsonValue> Entries(JsonValue? list)
    {
        foreach (var entry in list?.Items() ?? [])
        {
            if (entry.IsNull) logger.Warn($"{entry.Where}: the entry is null, and is skipped");
            else yield return entry;
        }
    }

    private SceneObject ReadObject(JsonValue json)
    {
        json.WithKeys(["model", "shape", "size", "material", "opacity", "transparency", "occluded", "animation", "spaces", .. PlaceKeys]);
        if (json["model"] is null == json["shape"] is null) throw json.Error("an object needs \"model\" or \"shape\", and not both");
        var (model, size) = json["shape"] is { } shape ? ReadShape(shape, json["size"]) : (ReadModel(json), Vector3.One);
        var sceneObject = Place(new SceneObject(model), json, size);
        sceneObject.Material = json["material"] is { } material ? ReadMaterial(material) : null;
        sceneObject.Opacity = json["opacity"]?.Number(0, 1) ?? 1;
        sceneObject.Occluded = json["occluded"]?.Flag() ?? true;
        if (json["animation"] is { } animation) sceneObject.Playing = ReadAnimation(animation, model);
        if (json["transparency"] is { } mode && mode.Choice("blend", "masked", "translucent", "custom-depth") > 0)
            logger.Warn($"{mode.Where}: this version has only \"blend\", and uses that");
        return sceneObject;
    }

    private static (Model Model, Vector3 Size) ReadShape(JsonValue shape, JsonValue? size)
    {
        var model = ShapeModels[shape.Choice(ShapeNames)];
        if (size is null) return (model, Vector3.One);
        if (size.IsNumber) return (model, new Vector3(size.Positive()));
        return (model, model.Parts[0].Mesh == Mesh.Quad ? new Vector3(ReadSize(size), 1) : new Vector3(size.Numbers(3, side => side.Positive())));
    }

    private static Vector2 ReadSize(JsonValue size) => new(size.Numbers(2, side => side.Positive()));

    private Model ReadModel(JsonValue holder)
    {
        if (holder["size"] is { } size) throw size.Error("a model has its own size; use \"scale\"");
        var name = holder.Required("model");
        string path = name.ExistingFile(), key = Path.GetFullPath(path);
        if (!_models.TryGetValue(key, out var model)) _models[key] = model = GltfFile.Read(path, logger);
        if (model.Parts.Length == 0) logger.Warn($"{name.Where}: the model has no triangles, and is skipped");
        return model;
    }

    private ModelAnimation ReadAnimation(JsonValue json, Model model)
    {
        if (model.Animations.Length == 0) throw json.Error("the model has no animations");
        if (model.Deforms) logger.Warn($"{json.Where}: this version animates nodes only, so skins and morph targets keep their rest pose");
        if (json.IsNumber) return model.Animations[json.Whole(0, model.Animations.Length - 1)];
        return Array.Find(model.Animations, animation => animation.Name == json.Text()) ?? model.Animations[json.Choice([.. model.AnimationNames])];
    }

    private Material ReadMaterial(JsonValue json)
    {
        json.WithKeys("color", "texture", "alpha", "additive", "metallic", "roughness", "emissive", "unlit", "glass");
        float glass = json["glass"]?.Number(0, 1) ?? 0;
        return new Material
        {
            Color = json["color"]?.Color() ?? Vector3.One,
            ColorTexture = json["texture"] is { } texture ? ReadTexture(texture.ExistingFile()) : null,
            Alpha = json["alpha"]?.Number(0, 1) ?? (glass > 0 ? 0.1f : 1),
            AlphaMode = json["additive"]?.Flag() == true ? AlphaMode.Additive : json["alpha"] is null ? AlphaMode.Opaque : AlphaMode.Blend,
            Metallic = json["metallic"]?.Number(0, 1) ?? 0,
            Roughness = json["roughness"]?.Number(0, 1) ?? 0.5f,
            Emissive = json["emissive"]?.Color() ?? default,
            Unlit = json["unlit"]?.Flag() ?? false,
            Glass = glass,
        };
    }

    private Texture ReadTexture(string path) => _textures.TryGetValue(path, out var texture) ? texture : _textures[path] = new Texture(PictureFile.Read(path));

    private Light ReadLight(JsonValue json)
    {
        json.WithKeys("name", "type", "color", "intensity", "position", "direction", "range", "innerCone", "outerCone", "shadows", "spaces");
        var light = new Light((LightType)json.Required("type").Choice("directional", "point", "spot"))
        {
            Color = json["color"]?.Color() ?? Vector3.One,
            Intensity = json["intensity"]?.Number(0, 1e9) ?? 1,
            Position = json["position"]?.Vector() ?? default,
            RangeMetres = json["range"]?.Positive() ?? float.PositiveInfinity,
            OuterConeDegrees = json["outerCone"]?.Positive(90) ?? 45,
        };
        light.InnerConeDegrees = json["innerCone"]?.Number(0, light.OuterConeDegrees) ?? 0;
        if (json["direction"] is { } direction) light.Direction = direction.Vector().LengthSquared() > 1e-24f ? direction.Vector() : throw direction.Error("a direction cannot be zero");
        if (json["shadows"] is { } shadows && shadows.Flag()) logger.Warn($"{shadows.Where}: this version draws no shadows");
        return light;
    }

    private Portal ReadPortal(JsonValue json)
    {
        json.WithKeys(["size", "model", "exit", "mirror", .. CutKeys, .. PlaceKeys]);
        if (json["model"] is null && json["size"] is null) throw json.Error("a portal needs \"size\" or \"model\"");
        var portal = json["model"] is null && ReadSize(json.Required("size")) is var size ? new Portal(size.X, size.Y) : new Portal(ReadModel(json));
        bool mirror = json["mirror"]?.Flag() ?? false;
        if (!portal.Surface.IsFlat && (mirror || json["to"] is not null || json["exit"] is not null))
            throw json.Required("model").Error("the mesh is not flat, and a portal that leads somewhere must be; flatten it, or leave out \"to\", \"exit\" and \"mirror\"");
        portal.Mirror = mirror;
        portal.Exit = json["exit"]?.WithKeys("position", "rotation").Pose();
        return Place(ReadCut(json, portal), json, Vector3.One);
    }

    private Portal ReadCut(JsonValue json, Portal portal)
    {
        portal.Strength = json["strength"]?.Number(0, 1) ?? portal.Strength;
        portal.Margin = json["margin"]?.Number(0, 1) ?? portal.Margin;
        portal.Bypass = (PortalBypass)(json["bypass"]?.Choice("behind", "always") ?? 0);
        portal.Glass = json["glass"]?.Number(0, 1) ?? 0;
        portal.To = json["to"] is { } to ? FindSpace(to) : null;
        return portal;
    }

    private static T Place<T>(T thing, JsonValue json, Vector3 size)
        where T : Placed
    {
        (thing.Position, thing.Rotation) = json.Pose();
        thing.Scale = size * (json["scale"] is not { } scale ? Vector3.One : scale.IsNumber ? new Vector3(scale.Number()) : scale.Vector());
        return thing;
    }

    private IEnumerable<Space> SpacesOf(JsonValue json, Space home) => json["spaces"] is { } names ? names.Items().Select(FindSpace).Distinct() : [home];

    private Space FindSpace(JsonValue json)
    {
        string name = json.Text();
        if (scene.FindSpace(name) is { } exact) return exact;
        var alike = scene.Spaces.Where(space => space.Name.Trim().Normalize().Equals(name.Trim().Normalize(), StringComparison.OrdinalIgnoreCase)).ToList();
        return alike.Count == 1
            ? alike[0]
            : throw json.Error($"there is no space {TextFile.Quote(name)}; {Spelling.Advice(name, [.. scene.Spaces.Select(space => space.Name)])}");
    }
}
