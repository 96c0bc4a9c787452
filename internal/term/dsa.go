package term

// DSAModels gives the nearest model to each name that a site knows from Bull's
// DSA network, and that RFC 1921 lacks. A model that ends in D would claim Remote Forms.
var DSAModels = map[string]string{
	"DKU7007": "DKU7005", "DKU7107": "DKU7105", "DKU9107": "DKU7105",
	"VIP7801": "VIP7804", "VIP7805": "VIP7804", "VIP9800": "VIP8800", "HDS5": "HDS7",
}
