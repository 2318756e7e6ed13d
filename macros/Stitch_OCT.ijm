// Stitches OCT volumes of one eye, and saves the en-face montage and the fused volume.
// The folder holds one stack for each volume, or one subfolder of B-scans for each.
// Without an argument it asks for the folders. Headless, with an optional size of each scan:
//   fiji --headless -batch Stitch_OCT.ijm "volumes|results|6x6x2mm"

paths = split(getArgument(), "|");
if (paths.length == 0) {
    volumes = getDirectory("Folder with the OCT volumes of one eye");
    paths = newArray(volumes, getDirectory("Folder for the results"));
}
if (paths.length != 2 && paths.length != 3)
    exit("Give two paths as VOLUMES|RESULTS, or VOLUMES|RESULTS|SIZE.");

options = "results slab=outer " + option("input", paths[0]) + option("output", paths[1]);
if (!holdsStacks(paths[0]))
    options += "volumes ";
if (paths.length == 3)
    options = options + option("spacing", paths[2]);
run("Stitch Retinal Montage...", options);
print("Pairs: " + nResults);

function holdsStacks(folder) {
    names = getFileList(folder);
    for (i = 0; i < names.length; i++) {
        if (matches(toLowerCase(names[i]), ".*\\.(tiff?|dcm|vol|img)"))
            return true;
    }
    return false;
}

function option(key, value) {
    if (indexOf(value, "] ") >= 0)
        exit("ImageJ cannot pass a name with \"] \" in it. Rename " + value);
    return key + "=[" + value + "] ";
}
