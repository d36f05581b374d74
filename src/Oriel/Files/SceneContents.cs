using Microsoft.Extensions.Logging;

namespace Oriel.Files;

/// <summary>Reads the objects, lights and portals of a scene file's spaces. A model that is named twice is loaded once.</summary>
internal sealed class SceneContents(Scene scene, ILogger logger)
{
    private static readonly string[] PlaceKeys = ["name", "position", "rotation", "scale"];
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
            var light = SceneLighting.ReadLight(entry);
            foreach (var space in SpacesOf(entry, home)) space.Add(light);
        }

        foreach (var entry in Entries(json["portals"])) home.Add(ReadPortal(entry));
    }

    public void ReadWindows(JsonValue json, RoomWindows windows)
    {
        ReadCut(json.WithKeys(["doors", .. PortalOptions.Keys]), windows.Template);
        windows.Doors = json["doors"]?.Flag() ?? false;
    }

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
        json.WithKeys(["model", "shape", "size", "material", "lightMap", "opacity", "transparency", "fade", "occluded", "castShadows", "receiveShadows", "animation", "morphs", "spaces", .. PlaceKeys]);
        if (json["model"] is null == json["shape"] is null) throw json.Error("an object needs \"model\" or \"shape\", and not both");
        var (model, size) = json["shape"] is { } shape ? ReadShape(shape, json["size"]) : (ReadModel(json), Vector3.One);
        var sceneObject = Place(new SceneObject(model), json, size);
        sceneObject.Material = json["material"] is { } material ? ReadMaterial(material) : null;
        sceneObject.Opacity = json["opacity"]?.Number(0, 1) ?? 1;
        sceneObject.Occluded = json["occluded"]?.Flag() ?? true;
        sceneObject.Transparency = (Transparency)(json["transparency"]?.Choice("blend", "masked", "translucent", "custom-depth") ?? 0);
        sceneObject.CastsShadows = json["castShadows"]?.Flag() ?? true;
        sceneObject.ReceivesShadows = (ShadowReceiving)(json["receiveShadows"]?.Choice("full", "uniform", "none") ?? 0);
        if (json["lightMap"] is { } lightMap) sceneObject.LightMap = ReadTexture(lightMap.ExistingFile());
        if (json["fade"]?.WithKeys("height", "near", "rim") is { } fade)
            sceneObject.Fade = new Fade { Height = ReadRange(fade["height"]), Near = ReadRange(fade["near"]), Rim = fade["rim"]?.Number(-1, 1) ?? 0 };
        if (json["animation"] is { } animation) sceneObject.Loop(ReadAnimation(animation, model));
        foreach (var morph in json["morphs"]?.Members() ?? [])
        {
            if (!model.MorphNames.Contains(morph.Key)) throw morph.Error($"the model has no morph target {TextFile.Quote(morph.Key)}; {Spelling.Advice(morph.Key, model.MorphNames)}");
            sceneObject.SetMorph(morph.Key, morph.Number(-1e3, 1e3));
        }

        if (model.Portals.Select(portal => portal.To).FirstOrDefault(to => to is not null && scene.FindSpace(to) is null) is { } missing)
            throw json.Required("model").Error($"a portal in the model leads to {TextFile.Quote(missing)}, and the scene has no such space; {Spelling.Advice(missing, [.. scene.Spaces.Select(space => space.Name)])}");
        return sceneObject;
    }

    private static FadeRange? ReadRange(JsonValue? json) => json?.Numbers(2) is [var gone, var whole] ? new FadeRange(gone, whole) : null;

    private static (Model Model, Vector3 Size) ReadShape(JsonValue shape, JsonValue? size)
    {
        var model = ShapeModels[shape.Choice(ShapeNames)];
        if (size is null) return (model, Vector3.One);
        if (size.IsNumber) return (model, new Vector3(size.Positive()));
        return (model, model.Parts[0].Mesh == Mesh.Quad ? new Vector3(new Vector2(size.Numbers(2, side => side.Positive())), 1) : new Vector3(size.Numbers(3, side => side.Positive())));
    }

    private Model ReadModel(JsonValue holder)
    {
        if (holder["size"] is { } size) throw size.Error("a model has its own size; use \"scale\"");
        var name = holder.Required("model");
        string path = name.ExistingFile(), key = Path.GetFullPath(path);
        if (!_models.TryGetValue(key, out var model)) _models[key] = model = GltfFile.Read(path, logger);
        if (model is { Parts: [], Lights: [], Portals: [] }) logger.Warn($"{name.Where}: the model has no triangles, and is skipped");
        return model;
    }

    private static ModelAnimation ReadAnimation(JsonValue json, Model model)
    {
        if (model.Animations.Length == 0) throw json.Error("the model has no animations");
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

    private Texture ReadTexture(string path) => _textures.TryGetValue(path, out var texture) ? texture : _textures[path] = Texture.Load(path);

    private Portal ReadPortal(JsonValue json)
    {
        json.WithKeys(["size", "model", "exit", "mirror", .. PortalOptions.Keys, .. PlaceKeys]);
        if (json["model"] is null && json["size"] is null) throw json.Error("a portal needs \"size\" or \"model\"");
        var portal = ReadCut(json, json["model"] is null ? PortalOptions.Rectangle(json.Required("size")) : new Portal(ReadModel(json)));
        portal.Exit = json["exit"]?.WithKeys("position", "rotation").Pose();
        return Place(portal, json, Vector3.One);
    }

    private Portal ReadCut(JsonValue json, Portal portal)
    {
        PortalOptions.Read(json, portal, json["mirror"]?.Flag() ?? false);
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
