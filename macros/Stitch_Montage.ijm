// Stitches the fields in a folder, and saves the montage with its registration and report.
// Without an argument it asks for the folders. Headless:
//   fiji --headless -batch Stitch_Montage.ijm "fields|results"

paths = split(getArgument(), "|");
if (paths.length == 0) {
    fields = getDirectory("Folder with the fields of one eye");
    paths = newArray(fields, getDirectory("Folder for the results"));
}
if (paths.length != 2)
    exit("Give two paths as FIELDS|RESULTS.");

run("Stitch Retinal Montage...",
    "results projection=stereographic blending=multiband scale=1 "
    + option("input", paths[0]) + option("output", paths[1]));
print("Pairs: " + nResults);

function option(key, value) {
    if (indexOf(value, "] ") >= 0)
        exit("ImageJ cannot pass a name with \"] \" in it. Rename " + value);
    return key + "=[" + value + "] ";
}
