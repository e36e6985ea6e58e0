//! The syntax of sites and chats, and syntax of one's own.
