// Text as editors and spreadsheets save it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace redlab {

struct DecodedText {
  std::string text;  // UTF-8 with \n line ends and no byte-order mark
  // If the bytes were not Unicode and were read as Windows-1252: the first line where that shows.
  int guessed_line = 0;
};

// Throws InvalidInput for a file that is not text.
DecodedText decode_text(std::string_view bytes);

// The characters of UTF-8 text.
std::vector<std::string> characters(std::string_view text);

// Without white space, no-break and zero-width spaces at its ends.
std::string_view trimmed(std::string_view text);

std::string lower_case(std::string_view text);

}  // namespace redlab
